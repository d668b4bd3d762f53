#pragma once

#include <span>
#include <string_view>

namespace aliascope::formula {

// A function that a formula may call. Exactly one of the pointers is set.
struct Function {
  const char* name;
  double (*one)(double) = nullptr;
  double (*two)(double, double) = nullptr;
  double (*three)(double, double, double) = nullptr;
  double (*many)(const double*, int) = nullptr;
};

std::span<const Function> functions();
const Function* find_function(std::string_view name);

}  // namespace aliascope::formula
