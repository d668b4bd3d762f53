#include "adaa/detail/methods/curve-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace adaa::detail::HWY_NAMESPACE {

// With m = 1 - exp(-2|x|) and L = -ln(1 - m/2), which both vanish at 0:
//   f = m / (2 - m),   F1 = |x| - L,   F2 = x^2/2 - |x| ln 2 + G(L),
// where G(L) = Li2(-exp(-2|x|))/2 + pi^2/24. The rounding error of F1 and F2 is then eps * |x|.
// reference.hpp has the plain form, whose error is eps even at 0.
template <>
struct Curve<Shape::tanh> : Smooth {
  static constexpr ShapeInfo info{Shape::tanh, "tanh", "tanh(x)", true};

  static constexpr int passes = 3;

  template <class V>
  static HWY_INLINE V first(const V& x) {
    return Decay(abs(x) + abs(x)).complement();
  }

  template <class V>
  static HWY_INLINE V second(const V& /*x*/, const V& m) {
    return log_ratio(m / neg_mul_add(m, 0.5, 2.0), coefficients::wide_log_ratio);
  }

  template <class V>
  static HWY_INLINE Point<V> point(const V& x, const V& m, const V& l) {
    const V size = abs(x);
    const V g = mul_add(mul_add(polynomial(l, coefficients::tanh_integral), l, (ln2 - 1) / 2), l, ln2);
    const V f2 = mul_add(g, l, size * mul_add(size, 0.5, -ln2));
    return {times_sign(m / (2.0 - m), x), size - l, times_sign(f2, x)};
  }
};

}  // namespace adaa::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
