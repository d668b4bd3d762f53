#pragma once

#include "live/monitor.hpp"
#include "ui/plots/plot.hpp"

namespace aliascope::ui {

class WaveformPanel {
 public:
  // `tone_hz` is the source's pitch, or 0 if it has none; the time span follows it until the user zooms.
  void draw(Rect area, const Monitor& monitor, double tone_hz);

 private:
  double zoom_ = 1;
  double height_ = 1;
};

}  // namespace aliascope::ui
