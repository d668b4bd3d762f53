#include "adaa/detail/methods/curve-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace adaa::detail::HWY_NAMESPACE {

// With u = pi |x|/2, A = atan u and L = ln(1 + u^2):
//   f = (2/pi) A,   F1 = (2/pi)^2 (u A - L/2),   F2 = (2/pi)^3 ((u^2 - 1) A + u - u L)/2.
template <>
struct Curve<Shape::atan> : Smooth {
  static constexpr ShapeInfo info{Shape::atan, "atan", "2/pi*atan(pi*x/2)", true};

  static constexpr int passes = 3;

  template <class V>
  static HWY_INLINE V first(const V& x) {
    return arctangent(abs(x) * (pi / 2));
  }

  template <class V>
  static HWY_INLINE V second(const V& x, const V& /*angle*/) {
    return log_one_plus(x * x * (pi * pi / 4));
  }

  template <class V>
  static HWY_INLINE Point<V> point(const V& x, const V& angle, const V& l) {
    constexpr double k = 2 / pi;
    const V u = abs(x) * (pi / 2), square = u * u;
    const V f2 = mul_add(square - 1.0, angle, neg_mul_add(u, l, u)) * (k * k * k / 2);
    return {times_sign(angle * k, x), mul_add(u, angle, l * -0.5) * (k * k), times_sign(f2, x)};
  }
};

}  // namespace adaa::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
