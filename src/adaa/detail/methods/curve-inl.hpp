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

// A quotient whose division is put off, so that several can share one.
struct Fraction {
  Vector numerator, denominator;
};

// 2 (later - earlier) / distance, with one division.
HWY_INLINE Vector twice_difference(const Fraction& earlier, const Fraction& later, const Vector& distance) {
  const Vector numerator =
      neg_mul_add(earlier.numerator, later.denominator, later.numerator * earlier.denominator);
  return (numerator + numerator) / (earlier.denominator * later.denominator * distance);
}

// The ill-conditioning threshold base + slope * |x|. Inputs nearer than this are not divided by their
// distance, which would amplify rounding errors too much; a fallback formula takes over.
struct Threshold {
  double base, slope;

  [[nodiscard]] HWY_INLINE Vector at(const Vector& x, double factor = 1) const {
    return mul_add(abs(x), slope * factor, base * factor);
  }
};

// Each threshold balances the rounding error of the quotient against the truncation error of its fallback;
// eps is 1.1e-16. The defaults suit a saturating curve whose F1 and F2 have errors of eps * |x| near 0.
struct Thresholds {
  // Below this step h, the corrected trapezoid rule on F1 replaces the difference of F2. Rounding is
  // 16 eps/h^2 = 2e-9 of the peak just above it, and truncation h^2 |f'''|/90 = 2e-8 just below.
  Threshold short_step{1e-3, 2e-3};
  // Below this spread s, the output is the average of f at the inputs. Rounding is 4 eps |x|/s = 1e-11 just
  // above it, and truncation s^2 |f''|/3 = 2e-9 just below.
  Threshold coincident{1e-5, 5e-5};
  // Where the signal reverses, x[n] and x[n-2] may both be near 0 while x[n-1] is not. A threshold in
  // proportion to |x| then vanishes, though the rounding error of F2(x[n-1]) does not. For such a curve,
  // reversal * min(|x[n-1] - x[n-2]|, 1) is added to the threshold on |x[n] - x[n-2]|.
  double reversal = 0;
};

// A curve with a continuous slope. It defines `template <class V> static Point<V> point(const V& x)`.
//
// A long formula is faster in three short passes, which keep the pipeline full: p = first(x), then
// q = second(x, p), then point(x, p, q), whose f must not use q.
struct Smooth {
  static constexpr int passes = 1;
  static constexpr Thresholds thresholds{};
};

// A curve of straight lines. It defines `template <class Window> static Vector mean(const Window&)`
// as f(window.centre), plus window.excess(corner) times the change of slope at each corner.
struct Cornered {};

}  // namespace adaa::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
