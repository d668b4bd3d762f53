#include "adaa/detail/methods/curve-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace adaa::detail::HWY_NAMESPACE {

template <>
struct Curve<Shape::full_rect> : Cornered {
  static constexpr ShapeInfo info{Shape::full_rect, "full-rect", "abs(x)", false};

  template <class Window>
  static HWY_INLINE Vector mean(const Window& window) {
    return mul_add(window.excess(0.0), 2.0, abs(window.centre));
  }
};

}  // namespace adaa::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
