// tanh ADAA as it is usually published: scalar, in double, with one fixed threshold and a midpoint
// fallback. Unlike most copies it does not overflow.
#pragma once

#include <cmath>
#include <numbers>
#include <span>

namespace bench {

class TextbookTanh {
 public:
  explicit TextbookTanh(int order) : order_(order) {}

  void process(std::span<const float> in, std::span<float> out) {
    for (std::size_t i = 0; i < in.size(); ++i)
      out[i] = static_cast<float>(order_ == 1 ? first(in[i]) : second(in[i]));
  }

 private:
  static constexpr double threshold = 1e-5;

  static double f1(double x) {
    return std::abs(x) + std::log1p(std::exp(-2 * std::abs(x))) - std::numbers::ln2;
  }

  // The dilogarithm by its Bernoulli series in l.
  static double f2(double x) {
    using namespace std::numbers;
    const double size = std::abs(x), l = std::log1p(std::exp(-2 * size));
    double odd = 0;
    for (const double c : {7.0 / 7846046208000, -691.0 / 16999766784000, 1.0 / 526901760, -1.0 / 10886400,
                           1.0 / 211680, -1.0 / 3600, 1.0 / 36, 1.0})
      odd = odd * l * l + c;
    return (x < 0 ? -1 : 1) * (size * (size / 2 - ln2) - (l * odd + l * l / 4) / 2 + pi * pi / 24);
  }

  double first(double x) {
    const double integral = f1(x);
    const double y =
        std::abs(x - x1_) < threshold ? std::tanh((x + x1_) / 2) : (integral - integral_) / (x - x1_);
    x1_ = x;
    integral_ = integral;
    return y;
  }

  double second(double x) {
    const double integral = f2(x);
    const double secant =
        std::abs(x - x1_) < threshold ? f1((x + x1_) / 2) : (integral - integral_) / (x - x1_);
    const double y =
        std::abs(x - x2_) < threshold ? turning((x + x2_) / 2) : 2 * (secant - secant_) / (x - x2_);
    x2_ = x1_;
    x1_ = x;
    integral_ = integral;
    secant_ = secant;
    return y;
  }

  [[nodiscard]] double turning(double ends) const {
    const double depth = ends - x1_;
    if (std::abs(depth) < threshold) return std::tanh((ends + x1_) / 2);
    return 2 / depth * (f1(ends) + (integral_ - f2(ends)) / depth);
  }

  int order_;
  double x1_ = 0, x2_ = 0, integral_ = 0, secant_ = 0;
};

}  // namespace bench
