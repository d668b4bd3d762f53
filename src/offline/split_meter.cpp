#include "offline/split_meter.hpp"

#include <algorithm>
#include <array>
#include <thread>
#include <utility>
#include "offline/parallel.hpp"

namespace aliascope {

namespace {

constexpr std::size_t split_block = Splitter::noise_block;

// The threads meet after this many frames, which is work enough to make that cheap.
constexpr std::size_t frames_a_round = 16 * split_block;

// A meter takes a megabyte or two at 48 kHz, and more in step with the rate. So a file with very many
// channels is read several times, for some of the splitters each time.
std::size_t kinds_a_pass(const SoundReader& reader) {
  const std::size_t most_meters = 160 * 48000 / std::max(reader.rate_hz(), 48000);
  return std::max<std::size_t>(most_meters / reader.channels(), 1);
}

// Meter i takes channel i modulo the number of channels.
void feed_whole_file(SoundReader& reader, std::vector<SplitMeter>& meters,
                     const std::function<void(double frames_done)>& on_round) {
  const std::size_t channels = reader.channels();
  std::vector<float> frames(frames_a_round * channels), by_channel(frames.size());
  reader.seek(0);
  for (std::size_t done = 0;;) {
    on_round(static_cast<double>(done));
    const std::size_t count = reader.read(frames);
    throw_if_interrupted();
    if (count == 0) return;
    for (std::size_t channel = 0; channel < channels; ++channel)
      for (std::size_t i = 0; i < count; ++i)
        by_channel[channel * count + i] = frames[i * channels + channel];
    for_each_in_parallel(meters.size(), [&](std::size_t index) {
      meters[index].feed(std::span(by_channel).subspan(index % channels * count, count));
    });
    done += count;
  }
}

}  // namespace

SplitMeter::SplitMeter(std::unique_ptr<Splitter> splitter, double rate_hz, double spl_db, CountedPart part)
    : splitter_(std::move(splitter)),
      part_(part),
      ratio_(rate_hz),
      noise_(ratio_),
      masking_(rate_hz, spl_db) {
  // What is skipped allows for the shaper's latency, but a plugin's may be far longer.
  if (part_.skipped_samples > 0 && splitter_->measures_noise())
    part_.skipped_samples +=
        static_cast<std::size_t>(splitter_->latency_samples()) / masking_.hop() * masking_.hop();
  // A sharp attack reads differently by where it falls in a frame. So the frames keep their places in the
  // input, whatever the latency.
  const std::size_t hop = masking_.hop(), late = static_cast<std::size_t>(splitter_->latency_samples()) % hop;
  // The first frame's window would hide an attack. A start in mid-sound has none, and silence before it would
  // make a click that masks what follows.
  if (part_.skipped_samples == 0)
    feed_masking_silence(hop - late);
  else
    skipped_by_masking_ = part_.skipped_samples + late;
}

void SplitMeter::feed_masking_silence(std::size_t count) {
  const std::vector<float> silence(count);
  masking_.feed(silence, silence);
}

void SplitMeter::feed(std::span<const float> input) {
  std::array<float, split_block> clean, alias;
  for (std::size_t done = 0; done < input.size(); done += split_block) {
    const std::size_t count = std::min(split_block, input.size() - done);
    splitter_->process(input.subspan(done, count), std::span(clean).first(count),
                       std::span(alias).first(count));
    const auto feed_but_for = [&](auto& meter, std::size_t& to_skip) {
      const std::size_t skipped = std::min(to_skip, count);
      to_skip -= skipped;
      meter.feed({clean.data() + skipped, count - skipped}, {alias.data() + skipped, count - skipped});
    };
    if (splitter_->measures_noise()) {
      const auto noise = splitter_->noise().first(count).subspan(std::min(part_.skipped_samples, count));
      noise_.feed(noise, noise);
    }
    feed_but_for(ratio_, part_.skipped_samples);
    feed_but_for(masking_, skipped_by_masking_);
  }
}

ChannelReading SplitMeter::finish() {
  // A linear-phase filter rings for twice its delay.
  if (part_.flushed)
    feed(std::vector<float>(
        std::max(split_block, static_cast<std::size_t>(2 * splitter_->latency_samples()))));
  // The model takes whole frames only. One that ends in mid-sound is filled up only if there is no other.
  if (part_.flushed || !masking_.audibility()) feed_masking_silence(2 * masking_.hop());
  ratio_.finish();
  ChannelReading reading{ratio_.powers(), {}, {}, {}, splitter_->non_finite_outputs()};
  if (splitter_->measures_noise()) {
    noise_.finish();
    reading.noise_power = noise_.powers().alias;
  }
  if (!ratio_.ratio()) return reading;
  reading.audibility = masking_.audibility();
  reading.bands = masking_.threshold();
  return reading;
}

std::vector<std::vector<ChannelReading>> split_and_meter(SoundReader& reader,
                                                         std::span<const MakeSplitter> kinds, double spl_db,
                                                         CountedPart part, const OnProgress& on_progress) {
  const std::size_t channels = reader.channels(), most_kinds = kinds_a_pass(reader);
  const double rate_hz = reader.rate_hz(), length = static_cast<double>(reader.frames());
  std::vector<std::vector<ChannelReading>> readings(kinds.size(), std::vector<ChannelReading>(channels));
  for (std::size_t first = 0; first < kinds.size(); first += most_kinds) {
    const std::size_t count = std::min(most_kinds, kinds.size() - first);
    std::vector<SplitMeter> meters;
    meters.reserve(count * channels);
    for (std::size_t i = 0; i < count * channels; ++i) {
      std::unique_ptr<Splitter> splitter = kinds[first + i / channels]();
      if (count * channels < std::thread::hardware_concurrency()) splitter->share_work(share_among_cores);
      meters.emplace_back(std::move(splitter), rate_hz, spl_db, part);
    }
    feed_whole_file(reader, meters, [&](double frames_done) {
      const double all_kinds = static_cast<double>(first) * length + static_cast<double>(count) * frames_done;
      if (on_progress) on_progress(all_kinds / static_cast<double>(kinds.size()) / rate_hz, length / rate_hz);
    });
    for_each_in_parallel(meters.size(), [&](std::size_t i) {
      readings[first + i / channels][i % channels] = meters[i].finish();
    });
  }
  return readings;
}

}  // namespace aliascope
