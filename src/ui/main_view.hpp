#pragma once

#include <memory>

#include "analysis/monitor.hpp"
#include "live/session.hpp"
#include "ui/spectrogram_panel.hpp"
#include "ui/spectrum_panel.hpp"
#include "ui/status_line.hpp"
#include "ui/waveform_panel.hpp"

namespace aliascope::ui {

// Lays out the panels and feeds them what was played.
class MainView {
 public:
  explicit MainView(Session& session) : session_(session) {}

  void on_shortcut(int key);
  void draw();

 private:
  void take_played_samples();
  void draw_plots(Rect area);

  Session& session_;
  std::unique_ptr<Monitor> monitor_ = std::make_unique<Monitor>(48000, session_.patch.sound);
  std::vector<float> played_;
  std::uint64_t next_position_ = 0;
  SpectrumPanel spectrum_;
  WaveformPanel waveform_;
  SpectrogramPanel spectrogram_;
  StatusLine status_line_;
};

}  // namespace aliascope::ui
