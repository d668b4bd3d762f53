#include "adaa/detail/methods/curve-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace adaa::detail::HWY_NAMESPACE {

template <>
struct Curve<Shape::cubic> : Smooth {
  static constexpr ShapeInfo info{Shape::cubic, "cubic", "clamp(x, -1.5, 1.5) - 4*clamp(x, -1.5, 1.5)^3/27",
                                  true};

  // f'' jumps by 4/3 at |x| = 1.5, so the short-step formula errs by h^2/20 there: 4e-8 at the threshold,
  // h = 8.5e-4. For large |x|, the quotient's rounding error is 8 eps x^2/h^2 = 1e-8.
  static constexpr Thresholds thresholds{.short_step{4e-4, 3e-4}};

  template <class V>
  static HWY_INLINE Point<V> point(const V& x) {
    const V inside = clamp(x, 1.5), beyond = x - inside, square = inside * inside;
    const V f = inside * mul_add(square, -4.0 / 27, 1.0);
    const V f1 = square * mul_add(square, -1.0 / 27, 0.5);
    const V f2 = inside * square * mul_add(square, -1.0 / 135, 1.0 / 6);
    return {f, mul_add(beyond, f, f1), mul_add(beyond, mul_add(beyond * 0.5, f, f1), f2)};
  }
};

}  // namespace adaa::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
