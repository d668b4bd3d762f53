// What a file in curves/ defines. See "Adding a curve" in docs/architecture.md.
#if defined(ADAA_CURVE_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef ADAA_CURVE_INL
#undef ADAA_CURVE_INL
#else
#define ADAA_CURVE_INL
#endif

#include "adaa/detail/elementary-inl.hpp"
#include "adaa/shapes.hpp"

HWY_BEFORE_NAMESPACE();
namespace adaa::detail::HWY_NAMESPACE {

template <Shape>
struct Curve;

// A curve and its first two antiderivatives at one input.
template <class V>
struct Point {
  V f, f1, f2;
};

// A distance between inputs, base + slope * |x|, below which dividing by it loses too much.
struct Threshold {
  double base, slope;

  template <class V>
  HWY_INLINE V at(const V& x, double factor = 1) const {
    return mul_add(abs(x), slope * factor, base * factor);
  }
};

}  // namespace adaa::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
