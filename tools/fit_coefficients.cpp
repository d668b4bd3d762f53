// Prints src/adaa/detail/simd/coefficients.hpp. Run it through scripts/fit-coefficients.
//
// Each function is split into its first Taylor terms, which the kernels keep exact so that quiet
// signals stay accurate, and a tail. The tail is interpolated at Chebyshev-Lobatto nodes: nearly
// minimax, and exact at both ends, so that range reduction leaves no step for a difference to amplify.
#include <cmath>
#include <cstdio>
#include <functional>
#include <numbers>
#include <vector>

namespace {

using Real = long double;
using Polynomial = std::vector<Real>;
constexpr Real pi = std::numbers::pi_v<Real>;
constexpr Real ln2 = std::numbers::ln2_v<Real>;
constexpr int series_terms = 60;

Real evaluate(const Polynomial& p, Real x) {
  Real sum = 0;
  for (std::size_t k = p.size(); k-- > 0;) sum = sum * x + p[k];
  return sum;
}

Polynomial series(const std::function<Real(int)>& term) {
  Polynomial p;
  p.reserve(series_terms);
  for (int k = 0; k < series_terms; ++k) p.push_back(term(k));
  return p;
}

Real inverse_factorial(int n) { return 1 / std::tgamma(static_cast<Real>(n + 1)); }
Real alternating(int k) { return k % 2 == 0 ? 1 : -1; }

Polynomial interpolate(const Polynomial& tail, Real from, Real to, int degree) {
  Polynomial nodes, newton;
  for (int i = 0; i <= degree; ++i) {
    nodes.push_back(from + (to - from) * (1 - std::cos(pi * i / degree)) / 2);
    newton.push_back(evaluate(tail, nodes.back()));
  }
  for (int order = 1; order <= degree; ++order)
    for (int i = degree; i >= order; --i)
      newton[i] = (newton[i] - newton[i - 1]) / (nodes[i] - nodes[i - order]);
  for (int order = degree - 1; order >= 0; --order)
    for (int i = order; i < degree; ++i) newton[i] -= nodes[order] * newton[i + 1];
  return newton;
}

void print(const char* name, const char* meaning, const Polynomial& tail, Real from, Real to, int degree) {
  const Polynomial fit = interpolate(tail, from, to, degree);
  Real worst = 0;
  for (int i = 0; i <= 1000; ++i) {
    const Real x = from + (to - from) * i / 1000;
    worst = std::fmax(worst, std::fabs(evaluate(fit, x) - evaluate(tail, x)));
  }
  std::printf("\n// %s; p is within %.0Le.\ninline constexpr std::array %s{", meaning, worst, name);
  for (int i = 0; i <= degree; ++i) std::printf("%s%.17e", i == 0 ? "" : ", ", static_cast<double>(fit[i]));
  std::puts("};");
}

// G' = (ln 2 - L) / (2 - e^L), by division of the two series.
Polynomial tanh_integral_tail() {
  Polynomial slope{ln2, ln2 - 1};
  for (int n = 2; n < series_terms + 2; ++n) {
    Real sum = 0;
    for (int k = 1; k <= n; ++k) sum += slope[n - k] * inverse_factorial(k);
    slope.push_back(sum);
  }
  return series([&](int k) { return slope[k + 2] / (k + 3); });
}

}  // namespace

int main() {
  std::puts("// Written by scripts/fit-coefficients. The constant term comes first.\n#pragma once\n");
  std::puts("#include <array>\n\nnamespace adaa::detail::coefficients {");
  print("decay", "1 - exp(-r) = r - r^2/2 + r^3 p(r) for |r| <= ln(2)/2",
        series([](int k) { return alternating(k) * inverse_factorial(k + 3); }), -ln2 / 2, ln2 / 2, 6);
  const Polynomial log_ratio = series([](int k) { return std::pow(0.25L, k + 1) / (2 * k + 3); });
  print("wide_log_ratio", "ln((2 + v)/(2 - v)) = v + v^3 p(v^2) for |v| <= 2/3", log_ratio, 0, 4.0L / 9, 5);
  print("narrow_log_ratio", "The same for |v| <= 6 - 4 sqrt(2)", log_ratio, 0,
        std::pow(6 - 4 * std::sqrt(2.0L), 2), 4);
  print("tanh_integral", "G(L) = L ln 2 + L^2 (ln 2 - 1)/2 + L^3 p(L) for 0 <= L <= ln 2",
        tanh_integral_tail(), 0, ln2, 5);
  print("arctangent", "atan z = z + z^3 p(z^2) for |z| <= tan(pi/8)",
        series([](int k) { return -alternating(k) / (2 * k + 3); }), 0, std::pow(std::tan(pi / 8), 2), 7);
  print("sine", "sin r = r + r^3 p(r^2) for |r| <= pi/2",
        series([](int k) { return -alternating(k) * inverse_factorial(2 * k + 3); }), 0, pi * pi / 4, 5);
  print("cosine", "cos r = 1 - r^2/2 + r^4 p(r^2) for |r| <= pi/2",
        series([](int k) { return alternating(k) * inverse_factorial(2 * k + 4); }), 0, pi * pi / 4, 5);
  std::puts("\n}  // namespace adaa::detail::coefficients");
}
