#include "adaa/detail/methods/curve-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace adaa::detail::HWY_NAMESPACE {

template <>
struct Curve<Shape::sine_fold> : Smooth {
  static constexpr ShapeInfo info{Shape::sine_fold, "sine-fold", "sin(x)", true};

  // F1 and F2 stay within 1, so the thresholds need not grow with |x|. But F1 = -cos x has an error of eps
  // even at 0. Divided by a spread s = 2e-4, that is 4 eps/s^2 = 1e-8 of a signal as small as s; below s, the
  // average of f errs by s^2/3 = 1.3e-8.
  static constexpr Thresholds thresholds{.short_step{1e-3, 0}, .coincident{2e-4, 0}};

  template <class V>
  static HWY_INLINE Point<V> point(const V& x) {
    const SineCosine<V> wave(x);
    return {wave.sine, 0.0 - wave.cosine, 0.0 - wave.sine};
  }
};

}  // namespace adaa::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
