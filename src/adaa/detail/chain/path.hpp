#pragma once

#include <array>
#include <cstddef>
#include "adaa/detail/filters/filter_bank.hpp"
#include "adaa/detail/filters/round_trip.hpp"
#include "adaa/detail/methods/biased_kernel.hpp"

namespace adaa::detail {

// One block of at most kernel_block samples.
struct PathInput {
  const double* dry;  // with its past; null if the dry signal is not heard
  const double* driven;
  Bias bias;
};

// The wet and the dry signal, with equal delay. The dry one is stale if it was not asked for.
using PathOutput = std::array<double*, 2>;

// The part of the chain that is crossfaded when its PathConfig changes: upsample, bias, shape, downsample,
// flatten.
class Path {
 public:
  using Filters = FilterBank;

  explicit Path(const Filters& filters);

  // Forgets the past.
  void configure(const PathConfig& config, double bias) noexcept;
  // Lets the owner of a replaced curve free it. The path must be configured again before it runs.
  void release_curve() noexcept { config_.curve.reset(); }
  [[nodiscard]] const PathConfig& config() const noexcept { return config_; }
  // Until the filters are full: a linear-phase filter is twice as long as its delay.
  [[nodiscard]] std::size_t warm_up_samples() const noexcept { return 2 * whole_latency_ + 2; }

  PathOutput process(const PathInput& input, std::size_t count) noexcept;

 private:
  void shape_oversampled(const PathInput& input, double* out, std::size_t count) noexcept;
  void delay_dry(const double* dry, std::size_t count) noexcept;

  const Filters& filters_;
  PathConfig config_;
  std::size_t whole_latency_ = 0;
  RoundTrip round_trip_;
  BiasedKernel kernel_;
  Fir flatten_;
  SlidingBuffer wet_{kernel_block}, dry_{kernel_block};
  const VectorOps* ops_ = &vector_ops();
};

}  // namespace adaa::detail
