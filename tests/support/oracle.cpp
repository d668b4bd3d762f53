#include "support/oracle.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <numbers>
#include <stdexcept>

namespace support {
namespace {

using std::numbers::pi;

struct Node {
  double position, weight;
};

// The 10-point Gauss-Legendre rule on [0, 1], by Newton's method on the Legendre polynomial.
std::array<Node, 10> gauss_legendre() {
  std::array<Node, 10> rule{};
  const int n = rule.size();
  for (int i = 0; i < n; ++i) {
    double z = std::cos(pi * (i + 0.75) / (n + 0.5));
    double slope = 0;
    for (int iteration = 0; iteration < 8; ++iteration) {
      slope = n * (z * std::legendre(n, z) - std::legendre(n - 1, z)) / (z * z - 1);
      z -= std::legendre(n, z) / slope;
    }
    rule[i] = {(1 + z) / 2, 1 / ((1 - z * z) * slope * slope)};
  }
  return rule;
}

// The corners, and points that grow geometrically so that each panel is smooth at its own scale.
std::vector<double> splits_between(const OracleCurve& curve, double low, double high) {
  std::vector<double> splits = curve.corners;
  splits.push_back(0);
  for (int k = -12; k < 36; ++k) splits.insert(splits.end(), {std::pow(1.5, k), -std::pow(1.5, k)});
  if (const double period = curve.corner_period; period > 0)
    for (auto k = std::lround(low / period / 2) - 1; k <= std::lround(high / period / 2); ++k)
      splits.push_back(static_cast<double>(2 * k + 1) * period);
  std::erase_if(splits, [&](double x) { return x <= low || x >= high; });
  return splits;
}

// The integral of t * f(from + t * (to - from)) for t from 0 to 1.
double rising_integral(const OracleCurve& curve, double from, double to) {
  static const auto rule = gauss_legendre();
  std::vector<double> edges = splits_between(curve, std::min(from, to), std::max(from, to));
  for (double& edge : edges) edge = (edge - from) / (to - from);
  edges.insert(edges.end(), {0.0, 1.0});
  std::sort(edges.begin(), edges.end());
  double sum = 0;
  for (std::size_t i = 1; i < edges.size(); ++i) {
    const double width = edges[i] - edges[i - 1];
    for (const Node& node : rule) {
      const double t = edges[i - 1] + width * node.position;
      sum += width * node.weight * t * curve.f(from + t * (to - from));
    }
  }
  return sum;
}

double triangle_mean(const OracleCurve& curve, std::array<double, 3> x) {
  std::sort(x.begin(), x.end());
  const auto [a, b, c] = x;
  if (a == c) return curve.f(a);
  return 2 * ((b - a) * rising_integral(curve, a, b) + (c - b) * rising_integral(curve, c, b)) / (c - a);
}

double output(const OracleCurve& curve, adaa::Method method, double oldest, double previous, double now) {
  switch (method) {
    case adaa::Method::naive:
      return curve.f(now);
    case adaa::Method::adaa1:
      return rising_integral(curve, previous, now) + rising_integral(curve, now, previous);
    case adaa::Method::adaa2:
      return triangle_mean(curve, {oldest, previous, now});
    case adaa::Method::adaa2_tri:
      return rising_integral(curve, oldest, previous) + rising_integral(curve, now, previous);
  }
  throw std::logic_error("the oracle does not know this method");
}

}  // namespace

OracleCurve oracle_curve(adaa::Shape shape) {
  switch (shape) {
    case adaa::Shape::tanh:
      return {[](double x) { return std::tanh(x); }};
    case adaa::Shape::hard:
      return {[](double x) { return std::clamp(x, -1.0, 1.0); }, {-1, 1}};
    case adaa::Shape::cubic:
      return {[](double x) { return std::abs(x) > 1.5 ? std::copysign(1, x) : x - 4 * x * x * x / 27; },
              {-1.5, 1.5}};
    case adaa::Shape::atan:
      return {[](double x) { return 2 / pi * std::atan(pi * x / 2); }};
    case adaa::Shape::algebraic:
      return {[](double x) { return x / std::sqrt(1 + x * x); }};
    case adaa::Shape::diode:
      return {[](double x) { return x >= 0 ? -std::expm1(-x) : std::expm1(2 * x) / 2; }};
    case adaa::Shape::sine_fold:
      return {[](double x) { return std::sin(x); }, {}, 2};
    case adaa::Shape::tri_fold:
      return {[](double x) {
                const double r = std::remainder(x, 4);
                return std::abs(r) <= 1 ? r : std::copysign(2, r) - r;
              },
              {-1, 1, 3},
              1};
    case adaa::Shape::half_rect:
      return {[](double x) { return std::max(x, 0.0); }};
    case adaa::Shape::full_rect:
      return {[](double x) { return std::abs(x); }};
  }
  throw std::logic_error("the oracle does not know this curve");
}

std::vector<double> oracle(const OracleCurve& curve, adaa::Method method, std::span<const float> x) {
  std::vector<double> y(x.size());
  for (std::size_t n = 0; n < x.size(); ++n)
    y[n] = output(curve, method, n > 1 ? x[n - 2] : 0, n > 0 ? x[n - 1] : 0, x[n]);
  return y;
}

double relative_error(const OracleCurve& curve, std::span<const float> x, std::span<const double> exact,
                      std::span<const float> y) {
  double peak = 0, worst = 0;
  for (std::size_t n = 0; n < x.size(); ++n) {
    if (!std::isfinite(y[n])) return std::numeric_limits<double>::infinity();
    peak = std::max(peak, std::abs(double{x[n]}));
    worst = std::max(worst, std::abs(y[n] - exact[n]));
  }
  // A sampled maximum is never too large, so it can only make the bound stricter.
  double scale = std::numeric_limits<double>::min();
  for (int i = 0; i <= 1000; ++i) scale = std::max(scale, std::abs(curve.f(peak * std::cos(pi * i / 1000))));
  return worst / scale;
}

}  // namespace support
