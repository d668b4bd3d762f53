// What a file in curves/ defines. See "Adding a curve" in docs/architecture.md.
#if defined(ADAA_CURVE_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef ADAA_CURVE_INL
#undef ADAA_CURVE_INL
#else
#define ADAA_CURVE_INL
#endif

#include "adaa/detail/simd/elementary-inl.hpp"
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

struct Fraction {
  Narrow over, under;
};

// 2 (later - earlier) / distance, with one division.
HWY_INLINE Narrow twice_difference(const Fraction& earlier, const Fraction& later, const Narrow& distance) {
  const Narrow over = neg_mul_add(earlier.over, later.under, later.over * earlier.under);
  return (over + over) / (earlier.under * later.under * distance);
}

// A distance between inputs, base + slope * |x|, below which dividing by it loses too much.
struct Threshold {
  double base, slope;

  [[nodiscard]] HWY_INLINE Narrow at(const Narrow& x, double factor = 1) const {
    return mul_add(abs(x), slope * factor, base * factor);
  }
};

// The defaults suit a saturating curve whose F1 and F2 round by eps * |x| near 0.
struct Thresholds {
  // Below this step h, F2 is not differenced. Rounding is 16 eps/h^2 = 2e-9 of the peak just above
  // it, and truncation h^2 |f'''|/90 = 2e-8 just below.
  Threshold short_step{1e-3, 2e-3};
  // Below this spread s, the output is the mean of f. Rounding is 4 eps |x|/s = 1e-11 just above
  // it, and truncation s^2 |f''|/3 = 2e-9 just below.
  Threshold coincident{1e-5, 5e-5};
  // For thresholds without a base: the ends of a turn also count as near if they are within this
  // share of its depth, up to a depth of 1.
  double turn = 0;
};

// A curve with a continuous slope. It defines `template <class V> static Point<V> point(const V& x)`.
//
// A long formula is faster in three short passes, which keep the pipeline full: p = first(x), then
// q = second(x, p), then point(x, p, q), whose f must not use q.
struct Smooth {
  static constexpr int passes = 1;
  static constexpr Thresholds thresholds{};
};

// A curve of straight lines. It defines `template <class Window> static Narrow mean(const Window&)`
// as f(window.centre), plus window.excess(corner) times the change of slope at each corner.
struct Cornered {};

}  // namespace adaa::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
