#include "adaa/detail/methods/curve-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace adaa::detail::HWY_NAMESPACE {

// With k = 1 above 0 and 2 below, t = k|x| and m = 1 - exp(-t), up to the sign of x:
//   f = m/k,   F1 = (t - m)/k^2,   F2 = (t^2/2 - t + m)/k^3.
template <>
struct Curve<Shape::diode> : Smooth {
  static constexpr ShapeInfo info{Shape::diode, "diode", "x >= 0 ? 1 - exp(-x) : (exp(2*x) - 1)/2", false};

  // f'' jumps at 0, so the short-step formula must not be used across it: the thresholds shrink with |x|.
  // Rounding stays at 3 eps/(1e-2)^2 of |x| only because F1 and F2 keep their relative accuracy near 0.
  static constexpr Thresholds thresholds{
      .short_step{1e-20, 1e-2}, .coincident{1e-21, 5e-5}, .reversal = 5e-4};

  template <class V>
  static HWY_INLINE Point<V> point(const V& x) {
    const auto below = x < 0.0;
    const V inverse_k = select(below, V(0.5), 1.0);
    const V t = select(below, x * -2.0, x);
    const Decay<V> decay(t);
    const V m = decay.complement(), square = t * t;
    // For small t, t - m and t^2/2 - t + m cancel. There the exponential needed no range reduction, and the
    // tail of its series gives both directly.
    const auto unreduced = 0.75 < decay.scale;
    const V cubic_part = select(unreduced, square * t * decay.tail, mul_add(square, 0.5, m - t));
    const V square_part = select(unreduced, mul_add(square, 0.5, 0.0 - cubic_part), t - m);
    const V signed_inverse = times_sign(inverse_k, x), inverse_square = inverse_k * inverse_k;
    return {m * signed_inverse, square_part * inverse_square, cubic_part * (signed_inverse * inverse_square)};
  }
};

}  // namespace adaa::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
