// The methods for a curve of straight lines, where no threshold would be good enough.
//
// Every method is a weighted mean of f over a window of inputs. On a straight line that is f at the
// window's centre of mass. Each corner k adds its change of slope times the window's excess: the
// mean of max(x - k, 0), less max(centre - k, 0). The excess has a closed form that does not cancel.
// It is the corner's rounding, as a BLAMP residual is, but over the input instead of over time.
#if defined(ADAA_CORNERED_METHODS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef ADAA_CORNERED_METHODS_INL
#undef ADAA_CORNERED_METHODS_INL
#else
#define ADAA_CORNERED_METHODS_INL
#endif

#include "adaa/detail/methods/curve-inl.hpp"
#include "adaa/detail/methods/kernel.hpp"

HWY_BEFORE_NAMESPACE();
namespace adaa::detail::HWY_NAMESPACE {

// The floor of a divisor, which makes 0/0 give 0. It is far below the square of any real step, since
// inputs under silence_limit are flushed to 0.
inline constexpr double least_divisor = 1e-200;

// The windows follow. Each also has wide_mean(), the plain quotient of antiderivatives, for a periodic
// curve with too many corners in the window to add them one by one.

// naive: all the weight at one input.
struct Instant {
  Vector centre, width = 0.0;

  [[nodiscard]] static HWY_INLINE Vector excess(const Vector& /*corner*/) { return 0.0; }

  template <class C>
  [[nodiscard]] HWY_INLINE Vector wide_mean() const {
    return C::point(centre).f;
  }
};

// adaa1: equal weight from a to b.
struct Line {
  Vector low, high, centre, width, scale;

  HWY_INLINE Line(const Vector& a, const Vector& b)
      : low(min(a, b)),
        high(max(a, b)),
        centre((a + b) * 0.5),
        width(high - low),
        scale(0.5 / max(width, least_divisor)) {}

  [[nodiscard]] HWY_INLINE Vector excess(const Vector& corner) const {
    const Vector shorter_side = max(min(high - corner, corner - low), 0.0);
    return shorter_side * shorter_side * scale;
  }

  template <class C>
  [[nodiscard]] HWY_INLINE Vector wide_mean() const {
    return (C::point(high).f1 - C::point(low).f1) * (scale + scale);
  }
};

// Half of adaa2-tri: a weight that rises linearly from 0 at one input, the foot, to the other, the peak.
struct Wedge {
  Vector foot, peak, step, centre, width, scale;

  HWY_INLINE Wedge(const Vector& from, const Vector& to)
      : foot(from),
        peak(to),
        step(to - from),
        centre(mul_add(step, -1.0 / 3, to)),
        width(abs(step)),
        scale((1.0 / 3) / max(step * step, least_divisor)) {}

  [[nodiscard]] HWY_INLINE Vector excess(const Vector& corner) const {
    const Vector reach = min(max(times_sign(corner - foot, step), 0.0), width);
    const Vector inside = reach * reach * reach * scale - max(mul_add(width, -2.0 / 3, reach), 0.0);
    return select(reach < width, inside, 0.0);
  }

  template <class C>
  [[nodiscard]] HWY_INLINE Vector wide_mean() const {
    const Point<Vector> top = C::point(peak);
    return mul_add(top.f1, step, C::point(foot).f2 - top.f2) * (scale * 6.0);
  }
};

// adaa2: a triangular weight (a linear B-spline) from the lowest of three inputs to the highest, with its
// peak at the median.
struct Triangle {
  Vector low, middle, high, centre, width;

  HWY_INLINE Triangle(const Vector& a, const Vector& b, const Vector& c)
      : low(min(min(a, b), c)),
        middle(max(min(a, b), min(max(a, b), c))),
        high(max(max(a, b), c)),
        centre((a + b + c) * (1.0 / 3)),
        width(high - low) {}

  [[nodiscard]] HWY_INLINE Vector excess(const Vector& corner) const {
    const auto below = corner < middle;
    const Vector reach = max(select(below, corner - low, high - corner), 0.0);
    const Vector side = select(below, middle - low, high - middle);
    const Vector past_centre = max(select(below, corner - centre, centre - corner), 0.0);
    return reach * reach * reach / max(side * width * 3.0, least_divisor) - past_centre;
  }

  template <class C>
  [[nodiscard]] HWY_INLINE Vector wide_mean() const {
    const Point<Vector> a = C::point(low), b = C::point(middle), c = C::point(high);
    return (secant(b, c, high - middle) - secant(a, b, middle - low)) / (width * 0.5);
  }

 private:
  // The mean of F1. At the threshold, the quotient's rounding eps/h and the trapezoid rule's error h^2/12
  // are both 1e-11.
  static HWY_INLINE Vector secant(const Point<Vector>& a, const Point<Vector>& b, const Vector& step) {
    return select(step < 1e-5, (a.f1 + b.f1) * 0.5, (b.f2 - a.f2) / step);
  }
};

template <class C>
struct CorneredMethods {
  static void naive(const Block& block) {
    const auto [x, stride, y, count, carry, table] = block;
    for (std::size_t i = 0; i < count; i += lanes) C::mean(Instant{Vector::load(x + i)}).store(y + i);
  }

  static void adaa1(const Block& block) {
    const auto [x, stride, y, count, carry, table] = block;
    for (std::size_t i = 0; i < count; i += lanes)
      C::mean(Line(Vector::load(x + i - stride), Vector::load(x + i))).store(y + i);
  }

  static void adaa2(const Block& block) {
    const auto [x, stride, y, count, carry, table] = block;
    for (std::size_t i = 0; i < count; i += lanes)
      C::mean(Triangle(Vector::load(x + i - 2 * stride), Vector::load(x + i - stride), Vector::load(x + i)))
          .store(y + i);
  }

  static void adaa2_tri(const Block& block) {
    const auto [x, stride, y, count, carry, table] = block;
    for (std::size_t i = 0; i < count; i += lanes) {
      const Vector peak = Vector::load(x + i - stride);
      const Vector rising = C::mean(Wedge(Vector::load(x + i - 2 * stride), peak));
      ((rising + C::mean(Wedge(Vector::load(x + i), peak))) * 0.5).store(y + i);
    }
  }
};

}  // namespace adaa::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
