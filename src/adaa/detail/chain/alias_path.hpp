#pragma once

#include "adaa/detail/chain/path.hpp"

namespace adaa::detail {

// A path whose output is the aliasing of the real one.
//
// The input is upsampled K times more, by filters that keep its samples. Each of the K phases is the
// real kernel's input, a fraction of a sample later, and gets the same method. Interleaved, their
// outputs hold the method's harmonics unfolded; phase 0 alone, stuffed with zeros, holds them folded.
// The difference, low-passed and decimated, is the aliasing.
class AliasPath {
 public:
  // Without oversampling: how far the result is valid, as a fraction of the rate.
  static constexpr double plain_passband = 0.4535;

  struct Filters : FilterBank {
    explicit Filters(double rate_hz);

    // For the stages beyond the real ones. The first is for a chain without oversampling.
    std::vector<dsp::Taps> fine;
    // Removes what the first fine stage cannot keep apart from its mirror image.
    dsp::Taps guard;
    dsp::Taps identity{1.0};
    std::size_t extra_latency = 0;
  };

  explicit AliasPath(const Filters& filters);

  void configure(const Structure& structure, double bias) noexcept;
  // Lets the owner of a replaced curve free it. The path must be configured again before it runs.
  void release_curve() noexcept { structure_.curve.reset(); }
  [[nodiscard]] const Structure& structure() const noexcept { return structure_; }
  [[nodiscard]] std::size_t warm_up_samples() const noexcept {
    return 2 * (filters_.whole_latency(structure_) + filters_.extra_latency) + 2;
  }

  PathOutput process(const PathInput& input, std::size_t count) noexcept;

 private:
  void subtract_from_real_phase(double* shaped, std::size_t count) const noexcept;

  const Filters& filters_;
  Structure structure_;
  std::size_t phases_ = 1, real_phase_ = 0, padding_delay_ = 0;
  Resampler resampler_;
  BiasedKernel kernel_;
  SlidingBuffer shaped_;
  Fir guard_, flatten_;
  SlidingBuffer alias_{kernel_block}, no_dry_{kernel_block};
};

}  // namespace adaa::detail
