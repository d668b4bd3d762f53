#include "ui/panels/action_bar.hpp"

#include <fmt/core.h>
#include "base/platform.hpp"
#include "base/text.hpp"
#include "files/atomic_file.hpp"
#include "settings/lessons.hpp"
#include "settings/preset.hpp"

namespace aliascope::ui {

namespace fs = std::filesystem;

namespace {

bool menu_button(const char* label, float width) {
  if (toggle_button(label, ImGui::IsPopupOpen(label), width)) ImGui::OpenPopup(label);
  ImGui::SetNextWindowPos({ImGui::GetItemRectMin().x, ImGui::GetItemRectMin().y - px(4)}, ImGuiCond_Always,
                          {0, 1});
  return ImGui::BeginPopup(label);
}

fs::path presets_folder() {
  fs::path folder = platform::config_folder() / "presets";
  std::error_code ignored;  // the chooser says if it cannot be read
  fs::create_directories(folder, ignored);
  return folder;
}

}  // namespace

void ActionBar::choose_sound_file() {
  const fs::path folder = fs::path(session_.file_path()).parent_path();
  chooser_.open({"Play a sound file",
                 folder.empty() ? platform::music_folder() : folder,
                 {".wav", ".aif", ".aiff", ".aifc", ".flac", ".ogg", ".oga",  ".opus", ".mp3", ".rf64",
                  ".w64", ".caf", ".au",   ".m4a",  ".mp4",  ".aac", ".webm", ".mka",  ".wma", ".wv"},
                 "",
                 [this](const fs::path& path) { session_.open_file(path); }});
}

void ActionBar::save_text(const std::string& title, const fs::path& suggestion, std::string contents) {
  chooser_.open({title,
                 suggestion.parent_path(),
                 {suggestion.extension()},
                 suggestion.filename(),
                 [this, contents = std::move(contents)](const fs::path& path) {
                   if (session_.attempt([&] { write_file(path, contents); }))
                     session_.notify(fmt::format("saved '{}'", path.string()));
                 }});
}

void ActionBar::presets_menu() {
  for (const Lesson& lesson : lessons()) {
    if (!menu_item(lesson.title)) continue;
    session_.set_sound(parse_preset(lesson.preset, lesson.title, session_.patch));
    session_.notify(lesson.teaches);
  }
  ImGui::Separator();
  if (menu_item("Open a preset…"))
    chooser_.open({"Open a preset", presets_folder(), {".toml"}, "", [this](const fs::path& path) {
                     session_.load_preset(path);
                   }});
  if (menu_item("Save this preset…"))
    save_text("Save this preset", presets_folder() / "my sound.toml", preset_text(session_.patch));
  ImGui::EndPopup();
}

void ActionBar::record_button(float width) {
  Recorder& recorder = session_.recorder();
  const bool recording = recorder.recording();
  if (toggle_button((recording ? minutes_and_seconds(recorder.seconds()) : "Record") + "###record", recording,
                    width)) {
    if (recording) {
      recorder.stop();
      session_.notify(fmt::format("recorded '{}'", recorder.path().string()));
    } else {
      session_.start_take();
    }
  }
  tooltip(recording ? "Stops the recording."
                    : "Records the output, before the volume, to a new file in " +
                          platform::music_folder().string() + ".");
}

void ActionBar::save_menu(const Spectra& spectra) {
  const fs::path home = platform::home_folder();
  if (menu_item("The picture, as PNG…"))
    chooser_.open({"Save the picture", home, {".png"}, "aliascope.png", [this](const fs::path& path) {
                     picture_request = path;
                   }});
  if (menu_item("The spectrum, as CSV…"))
    save_text("Save the spectrum", home / "spectrum.csv", to_csv(spectra));
  if (menu_item("The curve and method, as C++…"))
    chooser_.open({"Export a C++ header", home, {".hpp"}, "Shaper.hpp", [this](const fs::path& path) {
                     session_.export_header(path);
                   }});
  tooltip("One header that needs only the standard library. The class is named after the file.");
  ImGui::EndPopup();
}

void ActionBar::draw(Rect area, const Spectra& spectra) {
  const float gap = px(4), width = (area.width() - 3 * gap) / 4;
  ImGui::SetCursorScreenPos(area.min);
  if (toggle_button("Audio…", false, width)) devices_.toggle();
  tooltip("The sound system, the devices, the rate and the buffer.");
  ImGui::SameLine(0, gap);
  if (menu_button("Presets", width)) presets_menu();
  ImGui::SameLine(0, gap);
  record_button(width);
  ImGui::SameLine(0, gap);
  if (menu_button("Save…", width)) save_menu(spectra);
}

void ActionBar::draw_dialogs(const PlayerStatus& status) {
  devices_.draw(session_, status);
  chooser_.draw();
}

}  // namespace aliascope::ui
