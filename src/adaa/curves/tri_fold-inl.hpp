#include "adaa/detail/methods/curve-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace adaa::detail::HWY_NAMESPACE {

template <>
struct Curve<Shape::tri_fold> : Cornered {
  static constexpr ShapeInfo info{Shape::tri_fold, "tri-fold", "1 - abs(x + 1 - 4*floor((x + 1)/4) - 2)",
                                  true};

  // x = 2n + rest. The antiderivatives are the periodic ones, so they stay small at any x.
  static HWY_INLINE Point<Narrow> point(const Narrow& x) {
    const HalfPeriods<Narrow> n(x, 0.5);
    const Narrow rest = neg_mul_add(n.count, 2.0, x);
    const Narrow f = times_sign(rest, n.sign), square = rest * rest;
    return {f, times_sign(mul_add(square, 0.5, -0.5), n.sign), f * mul_add(square, 1.0 / 6, -0.5)};
  }

  // A window narrower than 1 holds no corner but the one nearest to its centre.
  template <class Window>
  static HWY_INLINE Narrow mean(const Window& window) {
    const HalfPeriods<Narrow> n(window.centre, 0.5);
    const Narrow rest = neg_mul_add(n.count, 2.0, window.centre);
    const Narrow corner = mul_add(n.count, 2.0, times_sign(Narrow(1.0), rest));
    const Narrow f = times_sign(rest, n.sign);
    const Narrow near = neg_mul_add(times_sign(window.excess(corner), f), 2.0, f);
    return select(window.width < 1.0, near, window.template wide_mean<Curve>());
  }
};

}  // namespace adaa::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
