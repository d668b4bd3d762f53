#include "adaa/detail/methods/curve-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace adaa::detail::HWY_NAMESPACE {

// With s = sqrt(1 + x^2):   f = x/s,   F1 = s - 1 = x^2/(s + 1),   F2 = (x s + asinh x)/2 - x.
template <>
struct Curve<Shape::algebraic> : Smooth {
  static constexpr ShapeInfo info{Shape::algebraic, "algebraic", "x/sqrt(1 + x^2)", true};

  template <class V>
  static HWY_INLINE Point<V> point(const V& x) {
    const V s = sqrt(mul_add(x, x, 1.0));
    const V shared = x / mul_add(s, s, s);  // one division serves both quotients
    const V f1 = shared * s * x;
    const V asinh_x = times_sign(log_one_plus(abs(x) + f1), x);
    return {mul_add(shared, s, shared), f1, mul_add(mul_add(x, s, asinh_x), 0.5, 0.0 - x)};
  }
};

}  // namespace adaa::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
