#include "live/session.hpp"

#include <fmt/chrono.h>
#include <ctime>
#include "base/errand.hpp"
#include "base/platform.hpp"
#include "files/preset.hpp"
#include "files/replacement.hpp"

namespace aliascope {

Session::Session(Patch initial_patch, DeviceRequest initial_devices, const std::filesystem::path& recording)
    : patch(std::move(initial_patch)), devices(std::move(initial_devices)) {
  if (!recording.empty()) recorder().start(recording);
  player_ = std::make_unique<Player>(devices, controls(), taps_);
}

void Session::notify(std::string message, bool is_failure) {
  if (!message.empty()) notices.push_back({std::move(message), is_failure});
}

bool Session::attempt(const std::function<void()>& work) {
  try {
    work();
    return true;
  } catch (const std::exception& error) {
    notify(error.what(), true);
    return false;
  }
}

void Session::collect_news() {
  notify(file().take_problem(), true);
  if (auto news = recorder().take_news()) notify(news->message, news->is_failure);
}

void Session::update() {
  for (auto* work : {&opening_file_, &loading_sound_})
    if (is_ready(*work)) attempt([&] { work->get()(*this); });
  collect_news();
  player_->set(devices, controls());
}

void Session::stop() {
  player_->stop();
  recorder().stop();
  collect_news();
}

void Session::play_file(const std::string& path, std::shared_ptr<LoopingFile> opened) {
  notify(opened->warning());
  file().play(std::move(opened));
  file_path_ = path;
}

void Session::open_file(const std::string& path) {
  opening_file_ = start_errand([path]() -> Change {
    return [path, opened = std::make_shared<LoopingFile>(path)](Session& session) {
      session.play_file(path, opened);
      session.patch.source.kind = Source::file;
    };
  });
}

void Session::set_sound(const Patch& preset) {
  patch.sound = preset.sound;
  patch.source = preset.source;
}

void Session::load_preset(const std::string& path) {
  loading_sound_ = start_errand([path, base = patch]() -> Change {
    return [loaded = read_preset(path, base)](Session& session) { session.set_sound(loaded); };
  });
}

void Session::start_take() {
  const std::string name = fmt::format("aliascope-{:%Y%m%d-%H%M%S}.wav", fmt::localtime(std::time(nullptr)));
  attempt([&] { recorder().start(create_numbered_file(platform::music_folder() / name)); });
}

}  // namespace aliascope
