#pragma once

#include <filesystem>
#include "analysis/analyser.hpp"
#include "live/session.hpp"
#include "ui/panels/devices_panel.hpp"
#include "ui/widgets/file_chooser.hpp"
#include "ui/widgets/widgets.hpp"

namespace aliascope::ui {

// The buttons under the controls, and the menus and small windows that they open.
class ActionBar {
 public:
  explicit ActionBar(Session& session) : session_(session) {}

  void draw(Rect area, const Spectra& spectra);
  void draw_dialogs(const PlayerStatus& status);
  void choose_sound_file();

  // Where the next frame is to be saved; the caller clears it.
  std::filesystem::path picture_request;

 private:
  void presets_menu();
  void record_button(float width);
  void save_menu(const Spectra& spectra);
  void save_text(const std::string& title, const std::filesystem::path& suggestion, std::string contents);

  Session& session_;
  DevicesPanel devices_;
  FileChooser chooser_;
};

}  // namespace aliascope::ui
