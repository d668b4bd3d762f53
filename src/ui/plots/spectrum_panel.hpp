#pragma once

#include "live/monitor.hpp"
#include "ui/panels/analyser_bar.hpp"
#include "ui/plots/plot.hpp"

namespace aliascope::ui {

class SpectrumPanel {
 public:
  // `sine_hz` is the input's frequency if it is one sine, else 0.
  void draw(Rect area, const Monitor& monitor, double sine_hz);

  SpectrumOptions options;

 private:
  double low_hz_ = 0, high_hz_ = 0, rate_hz_ = 0;
  bool was_logarithmic_ = false;
};

}  // namespace aliascope::ui
