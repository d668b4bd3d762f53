#pragma once

#include <tuple>
#include <vector>
#include "adaa/settings.hpp"
#include "analysis/spectrum.hpp"
#include "ui/plots/plot.hpp"

namespace aliascope::ui {

// The frequency response of each method with its filters, where the treble loss and the notch show.
class ResponsePanel {
 public:
  void draw(Rect area, const adaa::Settings& settings, double rate_hz);

 private:
  std::tuple<int, bool, double> measured_for_;  // the factor, flattening and the rate
  std::vector<Spectrum> by_method_;
};

}  // namespace aliascope::ui
