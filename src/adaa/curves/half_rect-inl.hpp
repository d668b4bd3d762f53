#include "adaa/detail/methods/curve-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace adaa::detail::HWY_NAMESPACE {

template <>
struct Curve<Shape::half_rect> : Cornered {
  static constexpr ShapeInfo info{Shape::half_rect, "half-rect", "max(x, 0)", false};

  template <class Window>
  static HWY_INLINE Vector mean(const Window& window) {
    return max(window.centre, 0.0) + window.excess(0.0);
  }
};

}  // namespace adaa::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
