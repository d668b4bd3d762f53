// aliascope render IN OUT: process a file.
#include "offline/render.hpp"
#include <fmt/core.h>
#include <algorithm>
#include <chrono>
#include "base/platform.hpp"
#include "base/text.hpp"
#include "cli/commands.hpp"
#include "cli/patch_options.hpp"

namespace aliascope::cli {

namespace {

struct RenderOptions {
  PatchOptions patch;
  RenderJob job;
  std::optional<SampleFormat> samples;
};

// One line on standard error, which is wiped at the end.
class ProgressBar {
 public:
  ProgressBar() = default;
  ProgressBar(const ProgressBar&) = delete;
  ~ProgressBar() {
    if (next_ != Clock::time_point{}) std::fputs("\r\033[K", stderr);
  }

  void show(double done, double whole) {
    if (Clock::now() < next_) return;
    next_ = Clock::now() + std::chrono::milliseconds(100);
    if (whole == 0) return fmt::print(stderr, "\r{} done", minutes_and_seconds(done));
    const double share = std::min(done / whole, 1.0);
    fmt::print(stderr, "\r[{:<40}] {:3.0f}% of {}", std::string(static_cast<std::size_t>(40 * share), '#'),
               100 * share, minutes_and_seconds(whole));
  }

 private:
  using Clock = std::chrono::steady_clock;
  Clock::time_point next_;
};

std::vector<std::string> render(const RenderOptions& options) {
  RenderJob job = options.job;
  job.format = format_for(job.out, options.samples);
  const Patch patch = options.patch.resolve();
  job.settings = patch.sound;
  job.part = patch.listening.part;
  ProgressBar bar;
  if (platform::standard_error_is_terminal())
    job.on_progress = [&](double done, double whole) { bar.show(done, whole); };
  return render_file(job);
}

}  // namespace

void add_render(Command command) {
  const auto options = std::make_shared<RenderOptions>();
  command.positional("IN", "The sound file to read, or - for standard input", options->job.in);
  command.positional("OUT", "The file to write: .wav, .aiff or .flac", options->job.out);
  command.choice("--format", {"f32", "pcm24", "pcm16"}, "The samples of OUT (default f32; for FLAC pcm24)",
                 [options](std::size_t index) { options->samples = static_cast<SampleFormat>(index); });
  command.flag("--keep-latency", "Leave the chain's delay in OUT", options->job.keep_latency);
  options->patch.add_solo(command);
  options->patch.add_sound_options(command);
  command.action([options] {
    for (const std::string& warning : render(*options)) report(warning);
  });
}

}  // namespace aliascope::cli
