#include "offline/split_sine.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include "analysis/harmonics.hpp"
#include "analysis/history.hpp"
#include "dsp/ramp.hpp"
#include "offline/parallel.hpp"

namespace aliascope {
namespace {

double counted_sum(const Spectrum& spectrum) {
  double sum = 0;
  for_counted_bins(spectrum.power, spectrum.rate_hz, [&](std::size_t /*k*/, double bin) { sum += bin; });
  return sum;
}

std::vector<Partial> peaks_of(const Spectrum& clean, const Spectrum& alias, std::size_t cycles) {
  const double least = std::ranges::max(clean.power) * std::pow(10, -Ratio::measurable_db.max / 10);
  std::vector<Partial> partials;
  for_counted_bins(alias.power, alias.rate_hz, [&](std::size_t k, double bin) {
    const double freq_hz = static_cast<double>(k) * alias.bin_hz();
    if (k % cycles == 0 && clean.power[k] > least)
      partials.push_back({freq_hz, power_to_db(clean.power[k]), false});
    if (bin > least && bin >= alias.power[k - 1] && k + 1 < alias.power.size() && bin > alias.power[k + 1])
      partials.push_back({freq_hz, power_to_db(bin), true});
  });
  return partials;
}

}  // namespace

std::vector<float> faded_sine(const Tone& tone, std::size_t count) {
  std::vector<float> x = samples_of(tone, count);
  const std::size_t fade = adaa::dsp::samples_in(0.02, tone.rate_hz);
  for (std::size_t n = 0; n < std::min(fade, count); ++n)
    x[n] *= static_cast<float>(
        0.5 - 0.5 * std::cos(std::numbers::pi * static_cast<double>(n) / static_cast<double>(fade)));
  return x;
}

void measure_split_sine(Splitter& splitter, const WholeCycles& sine, double spl_db, Measurement& result) {
  constexpr std::size_t block = 256;
  const double rate_hz = sine.moved.rate_hz;
  const std::size_t before = adaa::dsp::samples_in(sine_settling_seconds, rate_hz) +
                             static_cast<std::size_t>(splitter.latency_samples());
  const std::vector<float> x = faded_sine(sine.moved, (before + sine.size + block - 1) / block * block);
  History clean(sine.size), alias(sine.size), noise(sine.size);
  std::vector<float> clean_block(block), alias_block(block);
  for (std::size_t done = 0; done < x.size(); done += block) {
    throw_if_interrupted();
    splitter.process(std::span(x).subspan(done, block), clean_block, alias_block);
    clean.append(clean_block);
    alias.append(alias_block);
    noise.append(splitter.noise().first(block));
  }
  result.non_finite_outputs = splitter.non_finite_outputs();

  // The effect may not be quite steady yet, so a window keeps its drift and its DC out of the counted band.
  PowerFft fft(make_window(WindowFunction::low_leakage, sine.size));
  const auto spectrum_of = [&](const History& part) {
    const auto power = fft(part.latest());
    return Spectrum{{power.begin(), power.end()}, rate_hz};
  };
  const Spectrum clean_spectrum = spectrum_of(clean), alias_spectrum = spectrum_of(alias);
  const BandPowers powers{counted_sum(clean_spectrum), counted_sum(alias_spectrum)};
  result.ratio = Ratio::of(powers, Ratio::measurable_db.min);
  if (!result.ratio) return;
  result.floor_db = Ratio::floor_db(powers, counted_sum(spectrum_of(noise)));
  result.ratio->respect_floor(*result.floor_db);
  result.thd_percent = thd_percent(clean_spectrum, sine.moved.freq_hz);
  result.partials = peaks_of(clean_spectrum, alias_spectrum, sine.cycles);

  MaskingMeter masking(rate_hz, spl_db);
  masking.feed(clean.latest(), alias.latest());
  result.audibility = masking.audibility();
  result.bands = masking.threshold();
}

}  // namespace aliascope
