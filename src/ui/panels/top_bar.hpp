#pragma once

#include <filesystem>
#include "analysis/analyser.hpp"
#include "live/session.hpp"
#include "ui/panels/devices_panel.hpp"
#include "ui/panels/lesson_strip.hpp"
#include "ui/widgets/file_chooser.hpp"
#include "ui/widgets/widgets.hpp"

namespace aliascope::ui {

// The buttons along the top, and the menus and small windows that they open.
class TopBar {
 public:
  TopBar(Session& session, LessonStrip& lesson) : session_(session), lesson_(lesson) {}

  // Cuts the room that it needs off the left of `area`.
  void draw(Rect& area, const Spectra& spectra);
  void draw_dialogs(const PlayerStatus& status);
  void choose_sound_file();
  void choose_plugin_file();

  // Where the next frame is to be saved; the caller clears it.
  std::filesystem::path picture_request;

 private:
  void lessons_menu();
  void presets_menu();
  void undo_buttons();
  void record_button();
  void save_menu(const Spectra& spectra);
  void save_text(const std::string& title, const std::filesystem::path& suggestion, std::string contents);

  Session& session_;
  LessonStrip& lesson_;
  std::vector<std::filesystem::path> presets_;
  DevicesPanel devices_;
  FileChooser chooser_;
};

}  // namespace aliascope::ui
