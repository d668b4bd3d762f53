#include "adaa/detail/methods/curve-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace adaa::detail::HWY_NAMESPACE {

template <>
struct Curve<Shape::tri_fold> : Cornered {
  static constexpr ShapeInfo info{Shape::tri_fold, "tri-fold", "1 - abs(x + 1 - 4*floor((x + 1)/4) - 2)",
                                  true};

  // x = 2n + rest with |rest| <= 1, and f = (-1)^n rest. The antiderivatives are the periodic ones, so they
  // stay small at any x.
  static HWY_INLINE Point<Vector> point(const Vector& x) {
    const HalfPeriods<Vector> n(x, 0.5);
    const Vector rest = neg_mul_add(n.count, 2.0, x);
    const Vector f = times_sign(rest, n.sign), square = rest * rest;
    return {f, times_sign(mul_add(square, 0.5, -0.5), n.sign), f * mul_add(square, 1.0 / 6, -0.5)};
  }

  // A window narrower than 1 holds no corner but the one nearest to its centre.
  template <class Window>
  static HWY_INLINE Vector mean(const Window& window) {
    const HalfPeriods<Vector> n(window.centre, 0.5);
    const Vector rest = neg_mul_add(n.count, 2.0, window.centre);
    const Vector corner = mul_add(n.count, 2.0, times_sign(Vector(1.0), rest));
    const Vector f = times_sign(rest, n.sign);
    const Vector near = neg_mul_add(times_sign(window.excess(corner), f), 2.0, f);
    return select(window.width < 1.0, near, window.template wide_mean<Curve>());
  }
};

}  // namespace adaa::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
