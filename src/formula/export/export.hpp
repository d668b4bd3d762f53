// C++17 headers that need only the standard library. They are put together from whole files of parts/ and of
// dsp/piecewise/, around tables and constants. Both functions throw a UsageError if `name` cannot be a
// class's.
#pragma once

#include <string>
#include "adaa/settings.hpp"
#include "formula/formula.hpp"

namespace aliascope::formula {

// A class that runs the method on the curve.
std::string export_header(const Formula& formula, adaa::Method method, const std::string& name);

// A class that runs the whole chain for one channel. `formula` is the curve of `settings`, fitted.
std::string export_chain(const Formula& formula, const adaa::Settings& settings, const std::string& name);

}  // namespace aliascope::formula
