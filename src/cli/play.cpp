// aliascope [options]: play and look.
#include <chrono>
#include <nlohmann/json.hpp>
#include <thread>

#include "base/errors.hpp"
#include "base/platform.hpp"
#include "base/text.hpp"
#include "cli/commands.hpp"
#include "cli/patch_options.hpp"
#include "files/replacement.hpp"
#include "live/session.hpp"
#include "ui/main_view.hpp"
#include "ui/window.hpp"

namespace aliascope::cli {
namespace {

using Clock = std::chrono::steady_clock;
using State = PlayerStatus::State;

struct PlayOptions {
  PatchOptions patch;
  DeviceRequest devices;
  std::optional<double> duration_s;
  std::string screenshot;
  bool headless = false, json = false;
};

// Follows a run from the command line's side: tells of problems, and knows when it is over.
class RunWatcher {
 public:
  RunWatcher(Session& session, const PlayOptions& options) : session_(session), options_(options) {}

  bool keep_going() {
    session_.update();
    const PlayerStatus status = session_.player().status();
    if (!started_ && status.state == State::failed) throw WorkError("{}", status.problem);
    if (!started_ && status.state == State::playing) started_ = Clock::now();
    if (std::exchange(problem_, status.problem) != status.problem && !problem_.empty()) report(problem_);
    const bool time_is_up = options_.duration_s && started_ &&
                            Clock::now() - *started_ >= std::chrono::duration<double>(*options_.duration_s);
    return !time_is_up && !platform::stop_requested();
  }

 private:
  Session& session_;
  const PlayOptions& options_;
  std::optional<Clock::time_point> started_;
  std::string problem_;
};

void show(ui::Window& window, Session& session, RunWatcher& watcher, const std::string& screenshot) {
  ui::MainView view(session);
  const auto contents = [&] { view.draw(); };
  while (watcher.keep_going() && !window.should_close()) {
    if (!window.wait_for_frame()) continue;
    for (const int key : window.keyboard.take_shortcuts()) view.on_shortcut(key);
    window.draw(contents);
  }
  if (!screenshot.empty()) window.draw(contents, screenshot);
}

void print_totals(const PlayerStatus& status) {
  const nlohmann::ordered_json totals{
      {"api", name_of(status.stream.api)},
      {"rate", status.stream.rate_hz},
      {"buffer", status.stream.buffer_frames},
      {"frames", status.frames},
      {"dropouts", status.dropouts},
      {"restarts", status.restarts},
      {"load_percent", status.played_seconds > 0 ? 100 * status.busy_seconds / status.played_seconds : 0},
      {"latency_ms", status.latency_ms},
      {"slowest_callback_ms", 1000 * status.slowest_callback_seconds}};
  fmt::print("{}\n", totals.dump());
}

void play(const PlayOptions& options) {
  if (options.headless && !options.screenshot.empty())
    throw UsageError("--screenshot needs a window; drop --headless");
  const Patch patch = options.patch.resolve();
  if (!options.screenshot.empty())
    const Replacement writable(options.screenshot);  // fail now, not at the end

  std::optional<ui::Window> window;
  if (!options.headless) window.emplace();
  Session session(patch, options.devices);
  RunWatcher watcher(session, options);
  if (window) show(*window, session, watcher, options.screenshot);
  while (!window && watcher.keep_going()) std::this_thread::sleep_for(std::chrono::milliseconds(5));
  session.player().stop();
  if (options.json) print_totals(session.player().status());
}

}  // namespace

void add_play(Command command) {
  const auto options = std::make_shared<PlayOptions>();
  DeviceRequest& devices = options->devices;
  options->patch.add_sound_options(command);
  command.group("Live options");
  for (const char* name : {"source", "freq", "level", "volume"}) options->patch.add(command, name);
  options->patch.add_solo(command);
  command.choice("--api", api_names, "The sound system; none is a silent clock",
                 [&devices](std::size_t index) { devices.api = static_cast<Api>(index); });
  command.text("--input-device", "NAME", "The input, by its name or a part of it", devices.input_device);
  command.text("--output-device", "NAME", "The output, likewise", devices.output_device);
  command.whole_number("--input-channel", "N", "Counting from 1", {1, 256}, devices.input_channel);
  command.whole_number("--rate", "HZ", "Sample rate (default: the device's own)", adaa::rate_range_hz,
                       devices.rate_hz);
  command.whole_number("--buffer", "N", "Frames a callback (default 256)",
                       {min_buffer_frames, max_buffer_frames}, devices.buffer_frames);
  command.flag("--headless", "Play without a window", options->headless);
  command.number("--duration", "S", "Quit after this many seconds", {0, 1e9}, options->duration_s);
  command.text("--screenshot", "OUT.png", "Save the last frame", options->screenshot);
  command.flag("--json", "On exit, print the run's totals as one line of JSON", options->json);
  command.action([options] { play(*options); });
}

}  // namespace aliascope::cli
