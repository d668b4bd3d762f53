#include "adaa/detail/filters/filter_bank.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include "adaa/detail/methods/method_table.hpp"
#include "adaa/settings.hpp"

namespace adaa::detail {

namespace {

// The folding curves amplify the images that the upsampler leaves, so it needs more rejection than the 120 dB
// asked of the downsampler. Both figures allow for the shortfall of Kaiser's estimate.
constexpr double up_attenuation_db = 144.5, down_attenuation_db = 126;

// Taps on each side of the dry signal's fractional delay.
constexpr std::size_t fraction_reach = 17;

// Taps on each side of the flattening filter's centre, which is also its delay, by stages of oversampling.
// Oversampling leaves less loss to undo. At 1x, 16 samples are the delay that the dry signal's filter needs.
constexpr std::array<std::size_t, max_oversampling_stages + 1> flatten_reach{16, 9, 5, 3, 2};

// The table is for 44.1 kHz, whose passband is 0.454 of the rate. From 48 kHz up it is at most 0.417, which
// leaves a transition band about twice as wide: at 2x, six taps per side suffice, and save 3 samples of
// latency.
std::size_t flatten_reach_for(std::size_t stages, double passband) {
  const bool wide_transition = passband < 0.42;
  return stages == 1 && wide_transition ? 6 : flatten_reach[stages];
}

}  // namespace

FilterBank::FilterBank(double rate_hz) {
  const double passband = passband_hz(rate_hz) / rate_hz;
  for (std::size_t stage = 0; stage < max_oversampling_stages; ++stage) {
    const double share = std::ldexp(1, -static_cast<int>(stage));
    const double margin_db = stage == 0 ? 0 : 8;  // Kaiser's estimate is poor for short filters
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
      const std::size_t reach = flatten_reach_for(count, passband);
      flatten_[static_cast<std::size_t>(entry.method)][count] =
          dsp::inverse_of(response, flat_up_to_hz(rate_hz, entry.method, factor) / rate_hz, reach);
    }
  }
}

const dsp::Taps& FilterBank::flatten(const PathConfig& config) const noexcept {
  return config.flatten ? flatten_[static_cast<std::size_t>(config.method)][config.stages] : identity_;
}

// The half-band stages and the method's whole inner samples are rounded up to a whole sample, and RoundTrip
// pads its delay to that integer. Only adaa1's half of an inner sample is left as a fraction.
double FilterBank::latency(const PathConfig& config) const noexcept {
  const double inner_step = 1.0 / static_cast<double>(config.factor());
  const double method_delay = info(config.method).latency_samples;
  double delay = std::floor(method_delay) * inner_step;
  for (std::size_t stage = 0; stage < config.stages; ++stage)
    delay += std::ldexp(static_cast<double>(stage_latency(up[stage], down[stage])), -static_cast<int>(stage));
  const std::size_t flatten_delay = flatten(config).size() / 2;
  return std::ceil(delay) + std::fmod(method_delay, 1) * inner_step + static_cast<double>(flatten_delay);
}

const dsp::Taps& FilterBank::dry_fraction(const PathConfig& config) const noexcept {
  const double method_delay = info(config.method).latency_samples;
  if (method_delay == std::floor(method_delay)) return none_;
  // The long filter reads fraction_reach - 1 samples ahead, which a shorter latency cannot give it.
  return whole_latency(config) + 1 >= fraction_reach ? fractions_[config.stages] : two_point_average_;
}

// A bound: the latency of the most stages, a flattening filter, and the older half of the fractional delay.
std::size_t FilterBank::longest_dry_delay() const noexcept {
  return whole_latency({.stages = max_oversampling_stages}) + flatten_reach[1] + fraction_reach;
}

}  // namespace adaa::detail
