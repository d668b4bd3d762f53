#pragma once

#include "analysis/monitor.hpp"
#include "ui/plot.hpp"

namespace aliascope::ui {

class SpectrumPanel {
 public:
  void draw(Rect area, const Monitor& monitor);

 private:
  bool logarithmic_ = false;
  double low_hz_ = 0, high_hz_ = 0, rate_hz_ = 0;
};

}  // namespace aliascope::ui
