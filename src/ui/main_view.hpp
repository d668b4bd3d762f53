#pragma once

#include <memory>
#include <vector>
#include "live/session.hpp"
#include "monitor/monitor.hpp"
#include "ui/controls/controls_panel.hpp"
#include "ui/keyboard.hpp"
#include "ui/panels/banners.hpp"
#include "ui/panels/status_line.hpp"
#include "ui/panels/top_bar.hpp"
#include "ui/plots/plot_area.hpp"

namespace aliascope::ui {

// Lays out the panels and feeds them what was played.
class MainView {
 public:
  MainView(Session& session, ViewSettings& settings) : session_(session), settings_(settings) {}

  void on_drop(const std::string& path);

  // Takes in what was played. Returns false if a frame would show nothing new.
  bool update();
  void draw(const std::vector<Shortcut>& shortcuts);

  // Where the user wants the next frame saved; usually empty.
  std::filesystem::path take_picture_request() { return std::exchange(top_bar_.picture_request, {}); }

 private:
  void on_shortcut(Shortcut shortcut);
  void take_played_samples(Engine& engine);
  void take_split_samples(LivePlugin& plugin);
  void draw_panels();

  Session& session_;
  ViewSettings& settings_;
  std::shared_ptr<Engine> engine_;
  std::weak_ptr<LivePlugin> monitored_plugin_;
  PlayerStatus status_;
  std::unique_ptr<Monitor> monitor_ = std::make_unique<Monitor>(48000, session_.patch);
  Scoreboard scoreboard_;
  std::vector<float> played_;
  std::uint64_t next_position_ = 0, next_split_position_ = 0;
  std::string last_state_, file_path_;
  ControlsPanel controls_{session_};
  LessonStrip lesson_{session_};
  TopBar top_bar_{session_, lesson_};
  Banners banners_;
  PlotArea plots_{settings_};
  StatusLine status_line_;
};

}  // namespace aliascope::ui
