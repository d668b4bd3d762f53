#include "offline/measurement.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <kissfft/kissfft.hh>
#include <utility>
#include "dsp/ramp.hpp"
#include "effects/copy_splitter.hpp"
#include "effects/response.hpp"
#include "offline/parallel.hpp"
#include "offline/split_sine.hpp"

namespace aliascope {

using adaa::dsp::db_to_gain;
using adaa::dsp::samples_in;

namespace {

// A sine's bins need no splitter, so they see far into the noise of a hard-driven fold.
constexpr double worst_for_bins_db = -120;

Measurement describe(const adaa::Settings& settings, double rate_hz, const HostedPlugin& plugin) {
  return {.latency_samples = make_effect(rate_hz, settings, plugin)->latency_samples(),
          .gain_10k_db = treble_gain_db(settings, rate_hz, plugin)};
}

// `period`, repeated until the chain has settled, and then once more.
std::vector<float> settled_input(const adaa::Settings& settings, double rate_hz,
                                 const std::vector<float>& period) {
  std::vector<float> x(samples_in(blocks_dc(settings) ? 0.5 : 0, rate_hz) + settling_samples + period.size());
  for (std::size_t n = 0; n < x.size(); ++n) x[n] = period[n % period.size()];
  return x;
}

// One period of a steady output, in its two parts.
struct Period {
  std::vector<float> clean, alias;
};

// The aliasing is every bin that is not a multiple of `cycles`.
Period split_by_bins(std::span<const float> period, std::size_t cycles) {
  const std::size_t size = period.size();
  std::vector<std::complex<double>> samples(period.begin(), period.end()), bins(size);
  const kissfft<double> fft(size, false);
  fft.transform(samples.data(), bins.data());
  // The forward transform of the conjugate is the inverse one, where the result is real.
  for (std::size_t k = 0; k < size; ++k)
    bins[k] = std::min(k, size - k) % cycles == 0 ? 0 : std::conj(bins[k]);
  fft.transform(bins.data(), samples.data());
  Period parts{std::vector<float>(size), std::vector<float>(size)};
  for (std::size_t n = 0; n < size; ++n) {
    const double alias = samples[n].real() / static_cast<double>(size);
    parts.clean[n] = static_cast<float>(period[n] - alias);
    parts.alias[n] = static_cast<float>(alias);
  }
  return parts;
}

std::vector<Partial> partials_of(std::span<const double> power, std::size_t cycles, double rate_hz) {
  const double bin_hz = rate_hz / 2 / static_cast<double>(power.size() - 1);
  const double least = std::ranges::max(power.subspan(1)) * std::pow(10, -Ratio::measurable_db.max / 10);
  std::vector<Partial> partials;
  for_counted_bins(power, rate_hz, [&](std::size_t k, double bin) {
    if (bin > least)
      partials.push_back({static_cast<double>(k) * bin_hz, 10 * std::log10(bin), k % cycles != 0});
  });
  return partials;
}

}  // namespace

void Measurement::take_readings(std::span<const ChannelReading> channels) {
  BandPowers powers;
  std::optional<double> noise;
  Audibility sum{0, -HUGE_VAL};
  double sounding = 0, highest_nmr_db = -HUGE_VAL;
  for (std::size_t channel = 0; channel < channels.size(); ++channel) {
    const ChannelReading& reading = channels[channel];
    powers += reading.powers;
    non_finite_outputs += reading.non_finite_outputs;
    if (reading.noise_power) noise = noise.value_or(0) + *reading.noise_power;
    if (!reading.audibility) continue;
    ++sounding;
    sum.nmr_db += reading.audibility->nmr_db;
    sum.worst_band_db = std::max(sum.worst_band_db, reading.audibility->worst_band_db);
    if (reading.audibility->nmr_db <= highest_nmr_db) continue;
    highest_nmr_db = reading.audibility->nmr_db;
    bands = reading.bands;
    channel_of_bands = channel;
  }
  ratio = Ratio::of(powers, Ratio::measurable_db.min);
  if (ratio && noise) ratio->respect_floor(floor_db.emplace(Ratio::floor_db(powers, *noise)));
  if (sounding > 0) audibility = Audibility{sum.nmr_db / sounding, sum.worst_band_db};
}

WholeCycles::WholeCycles(const Tone& tone)
    : size(std::bit_ceil(static_cast<std::size_t>(std::ceil(tone.rate_hz / 2)))),
      cycles(static_cast<std::size_t>(tone.freq_hz / tone.rate_hz * static_cast<double>(size)) | 1),
      moved{static_cast<double>(cycles) * tone.rate_hz / static_cast<double>(size), tone.level_db,
            tone.rate_hz} {}

Measurement measure_sine(const adaa::Settings& settings, const Tone& tone, double spl_db,
                         const HostedPlugin& plugin) {
  const WholeCycles whole(tone);
  const std::size_t size = whole.size, cycles = whole.cycles;
  Measurement result = describe(settings, tone.rate_hz, plugin);
  result.freq_hz = whole.moved.freq_hz;
  if (plugin) {
    CopySplitter splitter(
        tone.rate_hz, [&] { return make_effect(tone.rate_hz, settings, plugin); }, CopySplitter::many_phases);
    measure_split_sine(splitter, whole, spl_db, result);
    return result;
  }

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
  // A tone at an edge of the counted band may have been moved just past it.
  const auto is_counted = [](double freq_hz) {
    return freq_hz >= lowest_counted_hz && freq_hz <= highest_counted_hz;
  };
  if (is_counted(tone.freq_hz) && !is_counted(*result.freq_hz)) powers.clean += power[cycles];
  if (power[cycles] > 1e-10 * (overtones + 1e-20))
    result.thd_percent = 100 * std::sqrt(overtones / power[cycles]);

  result.partials = partials_of(power, cycles, tone.rate_hz);
  Period parts = split_by_bins(std::span(y).last(size), cycles);

  // The rounding of the input to float, magnified by the drive, also fills those bins. It is noise,
  // which only the splitter can tell from aliasing.
  if (const double ratio = powers.clean / powers.alias;
      ratio > 1e8 && ratio < 1e12 && settings.drive_db > 20) {
    std::vector<float> alias(x.size());
    make_splitter(tone.rate_hz, settings)->process(x, y, alias);
    double split = 0;
    for_counted_bins(fft(alias), tone.rate_hz, [&](std::size_t /*k*/, double bin) { split += bin; });
    if (split < 0.8 * powers.alias) {
      powers.alias = split;
      parts = {{y.end() - std::ssize(parts.clean), y.end()},
               {alias.end() - std::ssize(parts.alias), alias.end()}};
    }
  }
  result.ratio = Ratio::of(powers, worst_for_bins_db);
  if (!result.ratio) return result;

  // Twice, so that some frame has each sample near its middle.
  MaskingMeter masking(tone.rate_hz, spl_db);
  for (int lap = 0; lap < 2; ++lap) masking.feed(parts.clean, parts.alias);
  result.audibility = masking.audibility();
  result.bands = masking.threshold();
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
    throw_if_interrupted();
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

std::vector<Measurement> measure_file_at_each(std::span<const adaa::Settings> settings, SoundReader& reader,
                                              const FileEdges& edges, double spl_db,
                                              const OnProgress& on_progress, const HostedPlugin& plugin) {
  const double rate_hz = reader.rate_hz();
  std::vector<Measurement> results;
  for (const adaa::Settings& one : settings) results.push_back(describe(one, rate_hz, plugin));

  const auto measure_the_rest = [&](CountedPart part, bool counts_steps) {
    std::vector<Measurement*> open;
    std::vector<MakeSplitter> kinds;
    for (std::size_t i = 0; i < results.size(); ++i) {
      if (results[i].ratio) continue;
      open.push_back(&results[i]);
      kinds.emplace_back([&, i] { return make_splitter(rate_hz, settings[i], plugin); });
    }
    const auto readings = split_and_meter(reader, kinds, spl_db, part, on_progress);
    for (std::size_t i = 0; i < open.size(); ++i) {
      open[i]->take_readings(readings[i]);
      open[i]->counts_steps = counts_steps;
    }
  };
  const bool has_steps = edges.begins_on_step || edges.ends_on_step;
  if (has_steps && !edges.is_short)
    measure_the_rest({edges.leaves_out_start() ? FileEdges::left_out_at_start : 0, !edges.ends_on_step},
                     false);
  measure_the_rest({}, has_steps);
  return results;
}

Measurement measure_file(const adaa::Settings& settings, SoundReader& reader, const FileEdges& edges,
                         double spl_db) {
  return measure_file_at_each({&settings, 1}, reader, edges, spl_db).front();
}

}  // namespace aliascope
