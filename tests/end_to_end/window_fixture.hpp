#pragma once

#include <csignal>
#include "end_to_end/desktop.hpp"
#include "support/expectations.hpp"

namespace support {

class MainWindow : public testing::Test {
 protected:
  MainWindow() { setenv("HOME", home.path().c_str(), 1); }

  [[nodiscard]] std::string settings_after_quitting(Child& child) const {
    EXPECT_TRUE(succeeds(child.stop(SIGTERM)));
    return read_bytes(settings);
  }

  void store_settings(const std::string& text) const {
    std::filesystem::create_directories(home / ".config/aliascope");
    write_bytes(settings, text);
  }

  // Only aliases lie there.
  [[nodiscard]] PixelBox below_the_fundamental() const { return desktop.box("spectrum").columns(0, 0.08); }

  [[nodiscard]] bool is_lit(const std::string& button) const {
    const PixelBox place = desktop.box(button);
    return desktop.shows(rgb::selected, place, (place.right - place.left) * (place.bottom - place.top) / 2);
  }

  // Ctrl is held as a hand holds it: ImGui 1.90 misses it if it is let go in the frame that the key goes
  // down.
  static void press_with_ctrl(const std::string& key) {
    Desktop::xdotool({"keydown", "ctrl", "key", key, "sleep", "0.4", "keyup", "ctrl"});
  }

  TempFolder home;
  std::string settings = home / ".config/aliascope/settings.toml";
  Desktop desktop;
};

}  // namespace support
