#include "live/session.hpp"

#include <fmt/chrono.h>
#include <algorithm>
#include <ctime>
#include "base/errand.hpp"
#include "base/platform.hpp"
#include "files/atomic_file.hpp"
#include "formula/export.hpp"
#include "settings/preset.hpp"

namespace aliascope {

Session::Session(Patch initial_patch, DeviceRequest initial_devices, const std::filesystem::path& recording,
                 bool input_allowed)
    : patch(std::move(initial_patch)),
      devices(std::move(initial_devices)),
      source_guard_(patch, input_allowed) {
  if (!recording.empty()) recorder().start(recording);
  keep_curves_alive();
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
  for (std::string& note : player_->take_notes()) notify(std::move(note));
  for (std::string& warning : file().take_warnings()) notify(std::move(warning));
  notify(file().take_problem(), true);
  if (auto news = recorder().take_news()) notify(news->message, news->is_failure);
}

// The audio thread must never be a curve's last owner, so each stays here until it has no other.
void Session::keep_curves_alive() {
  if (patch.sound.curve && std::ranges::count(curves_, patch.sound.curve) == 0)
    curves_.push_back(patch.sound.curve);
  std::erase_if(curves_, [](const auto& curve) { return curve.use_count() == 1; });
}

void Session::update() {
  for (auto* work : {&opening_file_, &loading_sound_, &exporting_})
    if (is_ready(*work)) attempt([&] { work->get()(*this); });
  if (source_guard_.check(patch))
    notify(fmt::format("the volume is back at {} dB, since this source may be far louder",
                       patch.listening.volume_db));
  collect_news();
  keep_curves_alive();
  player_->set(devices, controls());
}

void Session::stop() {
  player_->stop();
  recorder().stop();
  collect_news();
}

void Session::play_file(const std::string& path, std::shared_ptr<LoopingFile> opened) {
  for (std::string& warning : opened->take_warnings()) notify(std::move(warning));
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
  source_guard_.forget_consent();
  adopt_formula(preset.formula);
}

void Session::adopt_formula(const std::shared_ptr<const formula::Formula>& typed) {
  loading_sound_ = {};
  patch.set_formula(typed);
  notices.emplace_back();
  if (typed)
    for (const std::string& note : typed->notes) notify(note);
}

void Session::choose_shape(adaa::Shape shape) {
  patch.sound.shape = shape;
  adopt_formula(nullptr);
}

void Session::fit_formula(const std::string& text) {
  loading_sound_ = start_errand([text]() -> Change {
    return [typed = formula::compile(text)](Session& session) { session.adopt_formula(typed); };
  });
}

void Session::load_preset(const std::string& path) {
  loading_sound_ = start_errand([path, base = patch]() -> Change {
    return [loaded = read_preset(path, base)](Session& session) { session.set_sound(loaded); };
  });
}

void Session::export_header(const std::filesystem::path& path) {
  exporting_ = start_errand([path, exported = patch]() -> Change {
    const std::string name = formula::class_name_from(path.stem().string());
    write_file(path, formula::export_header(*exported.curve_as_formula(), exported.sound.method, name));
    return
        [=](Session& session) { session.notify(fmt::format("saved class {} in '{}'", name, path.string())); };
  });
}

void Session::start_take() {
  const std::string name = fmt::format("aliascope-{:%Y%m%d-%H%M%S}.wav", fmt::localtime(std::time(nullptr)));
  attempt([&] { recorder().start(create_numbered_file(platform::music_folder() / name)); });
}

}  // namespace aliascope
