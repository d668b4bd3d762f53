#pragma once

#include <string>

#include "adaa/settings.hpp"

namespace aliascope::ui {

struct SliderStyle {
  adaa::Range range;
  double fallback = 0;  // what a double click restores
  std::string unit = {};
  int digits = 1;
  bool logarithmic = false;
  bool jumps_to_click = true;     // false where a stray click could be loud
  bool takes_any_number = false;  // when typed, even outside the range
};

inline constexpr const char* slider_help =
    "Drag, with Shift for fine steps. Right-click to type. Double-click to reset.";

// A bar that fills the row and shows its value. Returns true when it changes the value.
bool slider(const char* id, double& value, const SliderStyle& style);

}  // namespace aliascope::ui
