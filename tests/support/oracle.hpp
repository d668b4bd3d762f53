// The methods as weighted means of f, by quadrature. This shares no formula with the kernels.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "adaa/shapes.hpp"

namespace support {

struct OracleCurve {
  std::function<double(double)> f;
  std::vector<double> corners = {};
  double corner_period = 0;  // if not 0, the quadrature is also split at its odd multiples
};

OracleCurve oracle_curve(adaa::Shape shape);

// The exact output for input x, which was 0 before it began.
std::vector<double> oracle(const OracleCurve& curve, adaa::Method method, std::span<const float> x);

// The largest error of y, relative to the largest |f| within the peak of x.
double relative_error(const OracleCurve& curve, std::span<const float> x, std::span<const double> exact,
                      std::span<const float> y);

inline constexpr double exact_bound = 2.5e-7;

}  // namespace support
