#include "analysis/trigger.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace aliascope {
namespace {

constexpr std::size_t reach = 24;     // of the interpolator, to each side
constexpr std::size_t search = 4096;  // a period of 12 Hz at 48 kHz

// The band-limited signal between samples; a straight line would make a high tone jitter.
double value_between(std::span<const float> samples, std::size_t before, double fraction) {
  using std::numbers::pi;
  double sum = 0;
  for (std::size_t k = 0; k < 2 * reach; ++k) {
    const double t = static_cast<double>(k) - (reach - 1) - fraction;
    const double taper = std::cos(pi * t / (2 * reach));
    sum += samples[before + 1 + k - reach] * taper * taper * std::sin(pi * t) / t;
  }
  return sum;
}

}  // namespace

std::optional<double> find_trigger(std::span<const float> samples, std::size_t after) {
  if (samples.size() < after + 2 * reach + 2) return {};
  const std::size_t end = samples.size() - after - reach;
  const std::size_t begin = end > search + reach ? end - search : reach;
  const float trough = *std::ranges::min_element(samples.subspan(begin, end - begin));

  // Only a crossing that follows one of the deepest troughs counts, so that a wave which crosses
  // zero several times a period is caught at the same place each time.
  std::optional<std::size_t> before;
  bool armed = false;
  for (std::size_t i = begin; i < end; ++i) {
    armed = armed || samples[i] < 0.85F * trough;
    if (armed && samples[i] < 0 && samples[i + 1] >= 0) {
      before = i;
      armed = false;
    }
  }
  if (!before) return {};

  double low = 0, high = 1;
  for (int i = 0; i < 12; ++i) {
    const double middle = (low + high) / 2;
    (value_between(samples, *before, middle) < 0 ? low : high) = middle;
  }
  return static_cast<double>(*before) + (low + high) / 2;
}

}  // namespace aliascope
