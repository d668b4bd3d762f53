// The functions and constants that a formula may name, as C, Python, JavaScript, MATLAB and GLSL spell them.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace aliascope::formula {

struct Function {
  std::string_view names;  // in lower case, with a space before and after each
  std::size_t arity;
  double (*call)(const double* values);
  bool takes_any_number = false;  // then it is applied to two at a time
};

// C's `tanhf` and `tanhl` find `tanh`. Null if there is none.
const Function* find_function(const std::string& name);

std::optional<double> find_constant(const std::string& name);

}  // namespace aliascope::formula
