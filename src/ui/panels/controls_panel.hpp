#pragma once

#include "live/session.hpp"
#include "ui/panels/curve_chooser.hpp"
#include "ui/widgets/widgets.hpp"

namespace aliascope::ui {

// The settings, in the order of the signal.
class ControlsPanel {
 public:
  explicit ControlsPanel(Session& session) : session_(session) {}

  // `input` is the recent range of the chain's input. Returns true if the user wants to choose a file.
  bool draw(Rect area, adaa::Range input, double rate_hz);

 private:
  bool source_controls();
  void shaper_controls(adaa::Range input);
  void anti_aliasing_controls(double rate_hz);
  void output_controls();

  Session& session_;
  CurveChooser curve_chooser_;
};

}  // namespace aliascope::ui
