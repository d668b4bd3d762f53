#include "analysis/harmonics.hpp"

#include <algorithm>
#include <cmath>
#include "analysis/ratio.hpp"

namespace aliascope {

std::optional<int> folded_harmonic(double alias_hz, double tolerance_hz, double tone_hz,
                                   const adaa::Settings& settings, double rate_hz) {
  const double inner_hz = rate_hz * settings.oversample;
  const bool only_odd = settings.bias == 0 && is_odd(settings);
  const double highest = 16 * inner_hz / tone_hz;
  for (int harmonic = only_odd ? 3 : 2; harmonic < highest; harmonic += only_odd ? 2 : 1) {
    if (harmonic * tone_hz <= rate_hz / 2) continue;
    const double inner_alias_hz = std::abs(std::remainder(harmonic * tone_hz, inner_hz));
    if (inner_alias_hz > rate_hz - adaa::passband_hz(rate_hz)) continue;  // the downsampler removes it
    if (std::abs(std::abs(std::remainder(inner_alias_hz, rate_hz)) - alias_hz) <= tolerance_hz)
      return harmonic;
  }
  return {};
}

std::optional<double> thd_percent(const Spectrum& clean, double tone_hz) {
  if (clean.power.empty() || tone_hz < 8 * clean.bin_hz()) return {};
  const auto power_of = [&](int harmonic) {
    const auto peak =
        clean.peak_between(harmonic * tone_hz - clean.bin_hz(), harmonic * tone_hz + clean.bin_hz());
    return peak ? std::pow(10, peak->level_db / 10) : 0;
  };
  double overtones = 0;
  for (int harmonic = 2; harmonic * tone_hz <= std::min(highest_counted_hz, clean.rate_hz / 2); ++harmonic)
    overtones += power_of(harmonic);
  const double fundamental = power_of(1);
  return fundamental > 0 ? std::optional(100 * std::sqrt(overtones / fundamental)) : std::nullopt;
}

}  // namespace aliascope
