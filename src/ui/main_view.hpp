#pragma once

#include <memory>
#include <vector>
#include "live/monitor.hpp"
#include "live/session.hpp"
#include "ui/panels/action_bar.hpp"
#include "ui/panels/banners.hpp"
#include "ui/panels/controls_panel.hpp"
#include "ui/panels/status_line.hpp"
#include "ui/plots/spectrogram_panel.hpp"
#include "ui/plots/spectrum_panel.hpp"
#include "ui/plots/waveform_panel.hpp"

namespace aliascope::ui {

// Lays out the panels and feeds them what was played.
class MainView {
 public:
  explicit MainView(Session& session) : session_(session) {}

  void on_shortcut(int key);
  void on_drop(const std::string& path);
  void draw();

  // Where the user wants the next frame saved; usually empty.
  std::filesystem::path take_picture_request() { return std::exchange(actions_.picture_request, {}); }

 private:
  void take_played_samples(Engine& engine);
  void draw_left_column(Rect area);
  void draw_plots(Rect area);

  Session& session_;
  std::unique_ptr<Monitor> monitor_ = std::make_unique<Monitor>(48000, session_.patch.sound);
  std::vector<float> played_;
  std::uint64_t next_position_ = 0;
  ControlsPanel controls_{session_};
  ActionBar actions_{session_};
  Banners banners_;
  SpectrumPanel spectrum_;
  WaveformPanel waveform_;
  SpectrogramPanel spectrogram_;
  StatusLine status_line_;
};

}  // namespace aliascope::ui
