#pragma once

#include <filesystem>
#include <functional>
#include <future>
#include <memory>
#include <string>
#include <vector>
#include "live/player.hpp"
#include "live/source_guard.hpp"
#include "settings/patch.hpp"

namespace aliascope {

// One live run, with or without a window: what the user has set, and the player that follows it.
class Session {
 public:
  // A `recording` begins with the first sample. Unless `input_allowed`, a patch whose source is the live
  // input starts on a sine, and asks.
  Session(Patch initial_patch, DeviceRequest initial_devices, const std::filesystem::path& recording = {},
          bool input_allowed = false);

  // Hands any change to the player, and takes in the work that has finished. Call it often.
  void update();

  // Ends the sound, and completes the recording.
  void stop();

  void play_file(const std::string& path, std::shared_ptr<LoopingFile> opened);

  // Takes the sound and the source of a preset.
  void set_sound(const Patch& preset);
  void choose_shape(adaa::Shape shape);

  // The live input stays closed until the front end has put this question, and passed on a yes.
  [[nodiscard]] bool asks_for_input() const { return source_guard_.asks_for_input(); }
  void answer_about_input(bool yes) { source_guard_.answer(patch, yes); }

  // These work on another thread. A failure becomes a notice, and changes nothing.
  void open_file(const std::string& path);
  void load_preset(const std::string& path);
  void fit_formula(const std::string& text);
  void export_header(const std::filesystem::path& path);

  // A recording under a name that no file has yet.
  void start_take();

  // An empty one withdraws the one before.
  struct Notice {
    std::string message;
    bool is_failure = false;
  };

  void notify(std::string message, bool is_failure = false);

  // Runs `work`, and turns its failure into a notice. Returns false if it failed.
  bool attempt(const std::function<void()>& work);

  Player& player() { return *player_; }
  FileFeed& file() const { return *taps_.file; }
  Recorder& recorder() const { return *taps_.recorder; }
  [[nodiscard]] const std::string& file_path() const { return file_path_; }

  Patch patch;
  DeviceRequest devices;
  bool muted = false;
  std::vector<Notice> notices;  // for the front end to take

 private:
  using Change = std::function<void(Session&)>;

  [[nodiscard]] Controls controls() const { return {patch.sound, patch.source, patch.listening, muted}; }
  void collect_news();
  void keep_curves_alive();
  void adopt_formula(const std::shared_ptr<const formula::Formula>& typed);

  SourceGuard source_guard_;
  std::string file_path_;
  std::vector<std::shared_ptr<const adaa::PiecewiseCurve>> curves_;
  std::future<Change> opening_file_, loading_sound_, exporting_;
  EngineTaps taps_{std::make_shared<FileFeed>(), std::make_shared<Recorder>()};
  std::unique_ptr<Player> player_;
};

}  // namespace aliascope
