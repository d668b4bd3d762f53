#include "adaa/detail/filters/filter_bank.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include "adaa/settings.hpp"

namespace adaa::detail {

namespace {

// The folds amplify the upsampler's images; the downsampler has only its own 120 dB to keep.
constexpr double up_attenuation_db = 144.5, down_attenuation_db = 126;

// At 1x the first is long enough that the dry signal's half-sample delay is flat too.
constexpr std::array<std::size_t, max_oversampling_stages + 1> flatten_reach{16, 9, 5, 3, 2};
constexpr std::size_t fraction_reach = 17;

double small_signal_gain(Method method, double frequency) {
  const double angle = 2 * std::numbers::pi * frequency;
  switch (method) {
    case Method::adaa1:
      return std::cos(angle / 2);
    case Method::adaa2:
      return (1 + 2 * std::cos(angle)) / 3;
    case Method::adaa2_tri:
      return (2 + std::cos(angle)) / 3;
    case Method::naive:
      break;
  }
  return 1;
}

}  // namespace

FilterBank::FilterBank(double rate_hz) : flatten_(methods().size()) {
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
    for (const MethodInfo& entry : methods().subspan(1)) {
      const auto response = [&](double frequency) {
        return small_signal_gain(entry.method, frequency / factor);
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
  if (structure.method != Method::adaa1) return none_;
  return whole_latency(structure) + 1 >= fraction_reach ? fractions_[structure.stages] : two_point_average_;
}

std::size_t FilterBank::longest_dry_delay() const noexcept {
  return whole_latency({.stages = max_oversampling_stages}) + flatten_reach[1] + fraction_reach;
}

}  // namespace adaa::detail
