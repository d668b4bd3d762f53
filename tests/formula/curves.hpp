// Curves of the kinds found in distortion plugins, each as typed and as C++ for the oracle.
#pragma once

#include <algorithm>
#include <cmath>
#include <numbers>
#include <string>
#include <vector>
#include "support/oracle.hpp"

namespace support {

struct TypedCurve {
  std::string text;
  OracleCurve curve;
};

inline constexpr double formula_bound = 1e-5;

inline std::vector<TypedCurve> plugin_curves() {
  using std::abs, std::clamp, std::copysign, std::exp, std::tanh, std::numbers::pi;
  const auto sgn = [](double x) { return x > 0 ? 1.0 : x < 0 ? -1.0 : 0.0; };
  std::vector<double> steps;
  for (int k = -4; k < 4; ++k) steps.push_back((k + 0.5) / 4);
  std::vector<double> towards_zero;  // quadrature needs ever smaller panels beside an infinite slope
  for (int k = 8; k < 36; k += 2)
    towards_zero.insert(towards_zero.end(), {std::ldexp(1, -k), std::ldexp(-1, -k)});
  return {
      {"x/(1+|x|)", {[](double x) { return x / (1 + abs(x)); }}},
      {"erf(x)", {[](double x) { return std::erf(x); }}},
      {"asinh(4x)/4", {[](double x) { return std::asinh(4 * x) / 4; }}},
      {"x/abs(x)*(1-exp(-abs(x)))", {[](double x) { return copysign(-std::expm1(-abs(x)), x); }}},
      {"(exp(2*x)-1)/(exp(2*x)+1)", {[](double x) { return tanh(x); }}},
      {"2/(1+exp(-3x)) - 1", {[](double x) { return tanh(1.5 * x); }}},
      {"x/(1+abs(x)^2.5)^(1/2.5)", {[](double x) { return x / std::pow(1 + std::pow(abs(x), 2.5), 0.4); }}},
      {"sgn(x)*log(1+255|x|)/log(256)",
       {[](double x) { return copysign(std::log1p(255 * abs(x)) / std::log(256), x); }}},
      {"x>0 ? tanh(x) : 0.2tanh(3x)", {[](double x) { return x > 0 ? tanh(x) : 0.2 * tanh(3 * x); }}},
      {"clamp(x, -0.37, 0.81)", {[](double x) { return clamp(x, -0.37, 0.81); }, {-0.37, 0.81}}},
      {"sgn(x)*max(|x|-0.3, 0)",
       {[](double x) { return copysign(std::max(abs(x) - 0.3, 0.0), x); }, {-0.3, 0.3}}},
      {"sgn(x)", {sgn}},
      {"sgn(x-1) + tanh(x)", {[=](double x) { return sgn(x - 1) + tanh(x); }, {1}}},
      {"abs(x) < 0.05 ? 0 : tanh(x)", {[](double x) { return abs(x) < 0.05 ? 0 : tanh(x); }, {-0.05, 0.05}}},
      {"round(4clamp(x,-1,1))/4", {[](double x) { return std::round(4 * clamp(x, -1.0, 1.0)) / 4; }, steps}},
      {"x - 2floor((x+1)/2)", {[](double x) { return x - 2 * std::floor(x / 2 + 0.5); }, {-1, 1, 3}, 1}},
      {"sin(pi/2*clamp(x,-1,1))", {[](double x) { return std::sin(pi / 2 * clamp(x, -1.0, 1.0)); }, {-1, 1}}},
      {"4clamp(x,-1,1)^3 - 3clamp(x,-1,1)",
       {[](double x) { return -std::sin(3 * std::asin(clamp(x, -1.0, 1.0))); }, {-1, 1}}},
      {"|x|<1/3 ? 2x : |x|<2/3 ? sgn(x)(3-(2-3|x|)^2)/3 : sgn(x)",
       {[](double x) {
          return abs(x) < 1. / 3 ? 2 * x : copysign(1 - std::pow(std::max(2 - 3 * abs(x), 0.0), 2) / 3, x);
        },
        {-2. / 3, -1. / 3, 1. / 3, 2. / 3}}},
      {"sin(x)/x", {[](double x) { return x == 0 ? 1 : std::sin(x) / x; }, {}, 2}},
      {"tanh(x) + 0.3sin(3x)", {[](double x) { return tanh(x) + 0.3 * std::sin(3 * x); }, {}, 1}},
      {"log(1+exp(x))",
       {[](double x) { return std::max(std::min(x, 709.78), 0.0) + std::log1p(exp(-abs(x))); }, {709.78}}},
      {"tanh(100x)", {[](double x) { return tanh(100 * x); }}},
      {"sgn(x)*sqrt(|x|)", {[](double x) { return copysign(std::sqrt(abs(x)), x); }, towards_zero}},
      {"x*exp(-x^2/2)", {[](double x) { return x * exp(-x * x / 2); }}},
      {"x^3", {[](double x) { return clamp(x * x * x, -1e6, 1e6); }, {-100, 100}}},
      {"exp(x)-1",
       {[](double x) { return std::min(std::expm1(std::min(x, 20.0)), 1e6); },
        {std::log(1000001), 7, 9, 12}}},
  };
}

}  // namespace support
