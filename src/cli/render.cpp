// aliascope render IN OUT: process a file.
#include <algorithm>

#include "adaa/processor.hpp"
#include "base/errors.hpp"
#include "base/platform.hpp"
#include "base/text.hpp"
#include "cli/commands.hpp"
#include "cli/patch_options.hpp"
#include "files/replacement.hpp"
#include "files/sound_reader.hpp"
#include "files/sound_writer.hpp"

namespace aliascope::cli {
namespace {

constexpr std::size_t block_frames = 2048;

struct RenderOptions {
  PatchOptions patch;
  std::string in, out;
  std::optional<SampleFormat> samples;
  bool keep_latency = false;
};

void process_interleaved(std::vector<adaa::Processor>& channels, std::span<float> samples) {
  std::array<float, block_frames> storage{};
  const std::size_t stride = channels.size();
  const std::span mono = std::span(storage).first(samples.size() / stride);
  for (std::size_t channel = 0; channel < stride; ++channel) {
    for (std::size_t i = 0; i < mono.size(); ++i) mono[i] = samples[i * stride + channel];
    channels[channel].process(mono, mono);
    for (std::size_t i = 0; i < mono.size(); ++i) samples[i * stride + channel] = mono[i];
  }
}

void render(const RenderOptions& options) {
  const Patch patch = options.patch.resolve();
  const FileFormat format = format_for(options.out, options.samples);
  SoundReader reader(options.in);
  const std::size_t width = reader.channels();
  Replacement out(options.out);
  SoundWriter writer(out.path(), options.out, format, reader.rate_hz(), width);
  std::vector<adaa::Processor> channels;
  while (channels.size() < width) channels.emplace_back(reader.rate_hz(), patch.sound);

  // The latency is cut from the start, and as much silence pushes the end out.
  std::size_t to_skip = options.keep_latency ? 0 : static_cast<std::size_t>(channels[0].latency_samples());
  std::size_t to_flush = to_skip;
  std::vector<float> block(block_frames * width);
  for (;;) {
    std::size_t frames = reader.read(block);
    if (platform::stop_requested()) throw WorkError("interrupted; '{}' is as it was", options.out);
    if (frames == 0) {
      frames = std::exchange(to_flush, 0);
      std::ranges::fill(block, 0.0F);
    }
    if (frames == 0) break;
    const std::span samples = std::span(block).first(frames * width);
    process_interleaved(channels, samples);
    const std::size_t skipped = std::min(to_skip, frames);
    to_skip -= skipped;
    writer.write(samples.subspan(skipped * width));
  }
  writer.close();
  out.commit();
  if (const std::string limit = flatten_limit(patch.sound, reader.rate_hz()); !limit.empty()) report(limit);

  std::uint64_t non_finite = 0;
  for (const auto& channel : channels) non_finite += channel.non_finite_samples();
  if (non_finite > 0) report(fmt::format("{} NaN or infinite samples were read as 0", non_finite));
  if (writer.clipped() > 0)
    report(fmt::format("{} samples above full scale were clipped; lower --gain, or write f32",
                       writer.clipped()));
}

}  // namespace

void add_render(Command command) {
  const auto options = std::make_shared<RenderOptions>();
  command.positional("IN", "The sound file to read, or - for standard input", options->in);
  command.positional("OUT", "The file to write: .wav, .aiff or .flac", options->out);
  command.choice("--format", {"f32", "pcm24", "pcm16"}, "The samples of OUT (default f32; for FLAC pcm24)",
                 [options](std::size_t index) { options->samples = static_cast<SampleFormat>(index); });
  command.flag("--keep-latency", "Leave the chain's delay in OUT", options->keep_latency);
  options->patch.add_sound_options(command);
  command.action([options] { render(*options); });
}

}  // namespace aliascope::cli
