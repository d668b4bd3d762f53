#include "adaa/detail/filters/filter_bank.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include "adaa/detail/methods/method_table.hpp"
#include "adaa/settings.hpp"

namespace adaa::detail {

namespace {

// The folds amplify the upsampler's images; the downsampler has only its own 120 dB to keep.
constexpr double up_attenuation_db = 144.5, down_attenuation_db = 126;

// At 1x the first is long enough that the dry signal's half-sample delay is flat too.
constexpr std::array<std::size_t, max_oversampling_stages + 1> flatten_reach{16, 9, 5, 3, 2};
constexpr std::size_t fraction_reach = 17;

}  // namespace

FilterBank::FilterBank(double rate_hz) {
  const double passband = passband_hz(rate_hz) / rate_hz;
  for (std::size_t stage = 0; stage < max_oversampling_stages; ++stage) {
    const double share = std::ldexp(1, -static_cast<int>(stage));
    const double margin_db = stage == 0 ? 0 : 8;  // short filters miss their estimate, and cost little
    // Later stages must also reject the images of what the first lets through above the passband.
    up.push_back(
        dsp::half_band(stage == 0 ? passband : (1 - passband) * share, up_attenuation_db + margin_db));
    down.push_back(dsp::half_band(passband * share, down_attenuation_db + margin_db));
  }
  for (std::size_t count = 0; count <= max_oversampling_stages; ++count) {
    const int factor = 1 << count;
    fractions_[count] = dsp::fractional_delay(fraction_reach, 0.5 / factor);
    for (const MethodInfo& entry : methods()) {
      if (entry.method == Method::naive) continue;  // it has no loss to undo
      const auto response = [&](double frequency) {
        return method_row(entry.method).small_signal_gain(2 * std::numbers::pi * (frequency / factor));
      };
      const std::size_t reach = flatten_reach[count] - (count == 1 && passband < 0.42 ? 3 : 0);
      flatten_[static_cast<std::size_t>(entry.method)][count] =
          dsp::inverse_of(response, flat_up_to_hz(rate_hz, entry.method, factor) / rate_hz, reach);
    }
  }
}

const dsp::Taps& FilterBank::flatten(const Structure& structure) const noexcept {
  return structure.flatten ? flatten_[static_cast<std::size_t>(structure.method)][structure.stages]
                           : identity_;
}

// The resampler is padded to a whole number of samples, so that only half a step of adaa1 is left.
double FilterBank::latency(const Structure& structure) const noexcept {
  const double inner_step = 1.0 / static_cast<double>(structure.factor());
  const double method_delay = info(structure.method).latency_samples;
  double delay = std::floor(method_delay) * inner_step;
  for (std::size_t stage = 0; stage < structure.stages; ++stage)
    delay += std::ldexp(static_cast<double>(stage_latency(up[stage], down[stage])), -static_cast<int>(stage));
  const std::size_t flatten_delay = flatten(structure).size() / 2;
  return std::ceil(delay) + std::fmod(method_delay, 1) * inner_step + static_cast<double>(flatten_delay);
}

const dsp::Taps& FilterBank::dry_fraction(const Structure& structure) const noexcept {
  const double method_delay = info(structure.method).latency_samples;
  if (method_delay == std::floor(method_delay)) return none_;
  return whole_latency(structure) + 1 >= fraction_reach ? fractions_[structure.stages] : two_point_average_;
}

std::size_t FilterBank::longest_dry_delay() const noexcept {
  return whole_latency({.stages = max_oversampling_stages}) + flatten_reach[1] + fraction_reach;
}

}  // namespace adaa::detail
