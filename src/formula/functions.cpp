#include "formula/functions.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace aliascope::formula {

namespace {

double sign(double x) { return x > 0 ? 1 : x < 0 ? -1 : x; }
double clamp(double x, double low, double high) { return x < low ? low : x > high ? high : x; }
double floored_remainder(double a, double b) { return a - b * std::floor(a / b); }

// A NaN passes through, so that a domain error is not hidden.
template <int Direction>
double extreme(const double* values, int count) {
  double result = values[0];
  for (int i = 1; i < count; ++i)
    if (Direction * values[i] > Direction * result || std::isnan(values[i])) result = values[i];
  return result;
}

// The address of a standard function may not be taken.
#define ALIASCOPE_ONE(name, call)                \
  Function {                                     \
#name, [](double x) { return std::call(x); } \
  }
#define ALIASCOPE_TWO(name)                                            \
  Function {                                                           \
#name, nullptr, [](double a, double b) { return std::name(a, b); } \
  }

const std::array table{
    ALIASCOPE_ONE(abs, abs),
    ALIASCOPE_ONE(fabs, abs),
    ALIASCOPE_ONE(sqrt, sqrt),
    ALIASCOPE_ONE(cbrt, cbrt),
    ALIASCOPE_ONE(exp, exp),
    ALIASCOPE_ONE(exp2, exp2),
    ALIASCOPE_ONE(expm1, expm1),
    ALIASCOPE_ONE(log, log),
    ALIASCOPE_ONE(ln, log),
    ALIASCOPE_ONE(log2, log2),
    ALIASCOPE_ONE(log10, log10),
    ALIASCOPE_ONE(log1p, log1p),
    ALIASCOPE_ONE(sin, sin),
    ALIASCOPE_ONE(cos, cos),
    ALIASCOPE_ONE(tan, tan),
    ALIASCOPE_ONE(asin, asin),
    ALIASCOPE_ONE(acos, acos),
    ALIASCOPE_ONE(atan, atan),
    ALIASCOPE_ONE(arcsin, asin),
    ALIASCOPE_ONE(arccos, acos),
    ALIASCOPE_ONE(arctan, atan),
    ALIASCOPE_ONE(sinh, sinh),
    ALIASCOPE_ONE(cosh, cosh),
    ALIASCOPE_ONE(tanh, tanh),
    ALIASCOPE_ONE(asinh, asinh),
    ALIASCOPE_ONE(acosh, acosh),
    ALIASCOPE_ONE(atanh, atanh),
    ALIASCOPE_ONE(erf, erf),
    ALIASCOPE_ONE(erfc, erfc),
    ALIASCOPE_ONE(floor, floor),
    ALIASCOPE_ONE(ceil, ceil),
    ALIASCOPE_ONE(round, round),
    ALIASCOPE_ONE(rint, rint),
    ALIASCOPE_ONE(trunc, trunc),
    ALIASCOPE_TWO(pow),
    ALIASCOPE_TWO(atan2),
    ALIASCOPE_TWO(hypot),
    ALIASCOPE_TWO(fmod),
    ALIASCOPE_TWO(copysign),
    Function{"sgn", sign},
    Function{"sign", sign},
    Function{.name = "mod", .two = floored_remainder},
    Function{.name = "clamp", .three = clamp},
    Function{.name = "clip", .three = clamp},
    Function{.name = "if", .three = [](double test, double yes, double no) { return test != 0 ? yes : no; }},
    Function{.name = "min", .many = extreme<-1>},
    Function{.name = "max", .many = extreme<1>}};

}  // namespace

std::span<const Function> functions() { return table; }

const Function* find_function(std::string_view name) {
  const auto* const found = std::ranges::find(
      table, name, [](const Function& function) { return std::string_view(function.name); });
  return found == table.end() ? nullptr : found;
}

}  // namespace aliascope::formula
