#include "offline/measurement.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <utility>
#include "base/errors.hpp"
#include "base/platform.hpp"
#include "dsp/ramp.hpp"
#include "effects/effect.hpp"
#include "effects/response.hpp"

namespace aliascope {

using adaa::dsp::db_to_gain;
using adaa::dsp::samples_in;

namespace {

// A sine's bins need no splitter, so they see far into the noise of a hard-driven fold.
constexpr double worst_for_bins_db = -120;

Measurement describe(const adaa::Settings& settings, double rate_hz) {
  return {.latency_samples = make_effect(rate_hz, settings)->latency_samples(),
          .gain_10k_db = treble_gain_db(settings, rate_hz)};
}

// `period`, repeated until the chain has settled, and then once more.
std::vector<float> settled_input(const adaa::Settings& settings, double rate_hz,
                                 const std::vector<float>& period) {
  std::vector<float> x(samples_in(blocks_dc(settings) ? 0.5 : 0, rate_hz) + settling_samples + period.size());
  for (std::size_t n = 0; n < x.size(); ++n) x[n] = period[n % period.size()];
  return x;
}

// Leaves out the first `skip` samples. Unless it is flushed, the step at the end stays in the splitter.
BandPowers split_file(const adaa::Settings& settings, SoundReader& reader, std::size_t skip, bool flush) {
  constexpr std::size_t block = 4096;
  const std::size_t channels = reader.channels();
  std::vector<std::unique_ptr<Splitter>> splitters;
  while (splitters.size() < channels) splitters.push_back(make_splitter(reader.rate_hz(), settings));
  std::vector<RatioMeter> meters(channels, RatioMeter(reader.rate_hz()));
  std::vector<float> frames(block * channels), clean(block), alias(block);

  reader.seek(0);
  for (bool flushed = !flush;;) {
    std::size_t count = reader.read(frames);
    if (platform::stop_requested()) throw WorkError("interrupted");
    if (count == 0 && std::exchange(flushed, true)) break;
    if (count == 0) std::fill_n(frames.begin(), (count = block) * channels, 0.0F);
    const std::size_t skipped = std::min(skip, count);
    skip -= skipped;
    for (std::size_t channel = 0; channel < channels; ++channel) {
      for (std::size_t i = 0; i < count; ++i) clean[i] = frames[i * channels + channel];
      splitters[channel]->process(std::span(clean).first(count), clean, alias);
      meters[channel].feed(std::span(clean).subspan(skipped, count - skipped),
                           std::span(alias).subspan(skipped));
    }
  }
  BandPowers powers;
  for (RatioMeter& meter : meters) {
    meter.finish();
    powers += meter.powers();
  }
  return powers;
}

}  // namespace

Measurement measure_sine(const adaa::Settings& settings, const Tone& tone) {
  // An odd bin shares no factor with the size, so only harmonics land on its multiples.
  const std::size_t size = std::bit_ceil(static_cast<std::size_t>(std::ceil(tone.rate_hz / 2)));
  const double bin_hz = tone.rate_hz / static_cast<double>(size);
  const std::size_t cycles = static_cast<std::size_t>(tone.freq_hz / bin_hz) | 1;
  Measurement result = describe(settings, tone.rate_hz);
  result.freq_hz = static_cast<double>(cycles) * bin_hz;

  const std::vector<float> x =
      settled_input(settings, tone.rate_hz, samples_of({*result.freq_hz, tone.level_db, tone.rate_hz}, size));
  std::vector<float> y(x.size());
  make_effect(tone.rate_hz, settings)->process(x, y);
  PowerFft fft(std::vector<double>(size, 1.0));
  const auto power = fft(y);
  BandPowers powers;
  double overtones = 0;
  for_counted_bins(power, tone.rate_hz, [&](std::size_t k, double bin) {
    (k % cycles == 0 ? powers.clean : powers.alias) += bin;
    if (k % cycles == 0 && k > cycles) overtones += bin;
  });
  if (power[cycles] > 1e-10 * (overtones + 1e-20))
    result.thd_percent = 100 * std::sqrt(overtones / power[cycles]);

  // The rounding of the input to float, magnified by the drive, also fills those bins. It is noise,
  // which only the splitter can tell from aliasing.
  if (const double ratio = powers.clean / powers.alias;
      ratio > 1e8 && ratio < 1e12 && settings.drive_db > 20) {
    std::vector<float> alias(x.size());
    make_splitter(tone.rate_hz, settings)->process(x, y, alias);
    double split = 0;
    for_counted_bins(fft(alias), tone.rate_hz, [&](std::size_t /*k*/, double bin) { split += bin; });
    if (split < 0.8 * powers.alias) powers.alias = split;
  }
  result.ratio = Ratio::of(powers, worst_for_bins_db);
  return result;
}

FileEdges::FileEdges(SoundReader& reader) {
  // A tone may happen to be cut at a zero crossing, so the end is judged by more than one sample.
  constexpr std::size_t last_frames = 64;
  const std::size_t channels = reader.channels();
  std::vector<float> block(4096 * channels), tail;
  float peak = 0, first = 0, later_peak = 0;
  std::size_t frames = 0;
  reader.seek(0);
  for (std::size_t count = 0; (count = reader.read(block)) > 0; frames += count) {
    if (platform::stop_requested()) throw WorkError("interrupted");
    const std::span sizes = std::span(block).first(count * channels);
    for (float& sample : sizes) peak = std::max(peak, sample = std::isfinite(sample) ? std::abs(sample) : 0);
    if (frames == 0) first = std::ranges::max(sizes.first(channels));
    const std::size_t early = std::min(count, left_out_at_start - std::min(frames, left_out_at_start));
    for (const float size : sizes.subspan(early * channels)) later_peak = std::max(later_peak, size);
    tail.insert(tail.end(),
                sizes.end() - static_cast<std::ptrdiff_t>(std::min(count, last_frames) * channels),
                sizes.end());
    tail.erase(tail.begin(),
               tail.end() - static_cast<std::ptrdiff_t>(std::min(tail.size(), last_frames * channels)));
  }
  begins_on_step = first > 0.01F * peak;
  begins_with_attack = peak > db_to_gain(1) * later_peak;
  ends_on_step = !tail.empty() && std::ranges::max(tail) > 0.01F * peak;
  is_short = frames <= 4 * left_out_at_start;
}

Measurement measure_file(const adaa::Settings& settings, SoundReader& reader, const FileEdges& edges) {
  Measurement result = describe(settings, reader.rate_hz());
  const double worst_db = Ratio::measurable_db.min;
  if (!edges.is_short)
    result.ratio =
        Ratio::of(split_file(settings, reader, edges.leaves_out_start() ? FileEdges::left_out_at_start : 0,
                             !edges.ends_on_step),
                  worst_db);
  if (result.ratio) return result;
  result.ratio = Ratio::of(split_file(settings, reader, 0, true), worst_db);
  result.counts_steps = edges.begins_on_step || edges.ends_on_step;
  return result;
}

}  // namespace aliascope
