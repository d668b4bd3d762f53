#pragma once

#include <memory>
#include <span>
#include <string>
#include <vector>
#include "adaa/piecewise_curve.hpp"

namespace aliascope::formula {

// A curve that was typed.
struct Formula {
  std::string text;
  std::shared_ptr<const adaa::PiecewiseCurve> curve;
  std::vector<std::string> notes;  // what was changed to make it playable
};

// Parses and fits, within two seconds. Throws a UsageError that says what is wrong, and where.
std::shared_ptr<const Formula> compile(std::string_view text);

struct Example {
  const char *title, *text;
};

std::span<const Example> examples();

}  // namespace aliascope::formula
