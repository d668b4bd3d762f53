#pragma once

#include <string>
#include "adaa/shapes.hpp"
#include "formula/formula.hpp"

namespace aliascope::formula {

// A C++17 header, needing only the standard library, with a class that runs the method on the curve.
// Throws a UsageError if `name` cannot be that class's.
std::string export_header(const Formula& formula, adaa::Method method, const std::string& name);

// "my fuzz" gives "MyFuzz"; "Shaper" if no name can be made of it.
std::string class_name_from(std::string_view words);

}  // namespace aliascope::formula
