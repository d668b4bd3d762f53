#include "adaa/detail/methods/curve-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace adaa::detail::HWY_NAMESPACE {

template <>
struct Curve<Shape::hard> : Cornered {
  static constexpr ShapeInfo info{Shape::hard, "hard", "clamp(x, -1, 1)", true};

  template <class Window>
  static HWY_INLINE Vector mean(const Window& window) {
    return clamp(window.centre, 1) + (window.excess(-1.0) - window.excess(1.0));
  }
};

}  // namespace adaa::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
