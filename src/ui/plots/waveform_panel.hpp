#pragma once

#include "monitor/monitor.hpp"
#include "ui/plots/plot.hpp"

namespace aliascope::ui {

class WaveformPanel {
 public:
  // The time span follows the source's pitch, until the user zooms.
  void draw(Rect area, const Monitor& monitor);

 private:
  double zoom_ = 1;
  double height_ = 1, magnification_ = 1;
  bool magnifies_ = true;
};

}  // namespace aliascope::ui
