#pragma once

#include <array>
#include <cstddef>
#include "adaa/detail/chain/path_config.hpp"
#include "dsp/fir_design.hpp"

namespace adaa::detail {

inline constexpr std::size_t max_oversampling_stages = 4;

// Every filter that a chain at one rate can need, designed once so that switching allocates nothing.
// Stage 0 lies between the chain's rate and twice that.
class FilterBank {
 public:
  explicit FilterBank(double rate_hz);

  [[nodiscard]] const dsp::Taps& flatten(const PathConfig& config) const noexcept;

  // The delay of the whole chain, and the whole samples of it.
  [[nodiscard]] double latency(const PathConfig& config) const noexcept;
  [[nodiscard]] std::size_t whole_latency(const PathConfig& config) const noexcept {
    return static_cast<std::size_t>(latency(config));
  }

  // The fractional-delay filter that gives the dry signal the fraction of the latency; empty if there is no
  // fraction. With 2r taps it delays by r - 1 more, which the caller takes off the whole delay.
  [[nodiscard]] const dsp::Taps& dry_fraction(const PathConfig& config) const noexcept;

  [[nodiscard]] std::size_t longest_flatten() const noexcept { return flatten_.back()[0].size(); }
  [[nodiscard]] std::size_t longest_dry_delay() const noexcept;

  std::vector<dsp::Taps> up, down;

 private:
  using ByStages = std::array<dsp::Taps, max_oversampling_stages + 1>;

  std::array<ByStages, method_count> flatten_;
  ByStages fractions_;
  dsp::Taps two_point_average_{0.5, 0.5}, identity_{1.0}, none_;
};

// The delay of a stage's two filters, in samples of its lower rate.
inline std::size_t stage_latency(const dsp::Taps& up, const dsp::Taps& down) noexcept {
  return up.size() / 2 + down.size() / 2 - 1;
}

}  // namespace adaa::detail
