// The methods for a curve of straight lines, where no threshold would be good enough.
//
// Every method is a weighted mean of f over a window of inputs. On a straight line that is f at the
// window's centre of mass. Each corner k adds its change of slope times the window's excess: the
// mean of max(x - k, 0), less max(centre - k, 0). The excess has a closed form that does not cancel.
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

// Keeps 0/0 at 0, and is far below the square of any step between inputs that are not flushed.
inline constexpr double least_divisor = 1e-200;

// Each window also has wide_mean(): the textbook form, for a curve with bounded antiderivatives.
struct Instant {
  Narrow centre, width = 0.0;

  [[nodiscard]] static HWY_INLINE Narrow excess(const Narrow& /*corner*/) { return 0.0; }

  template <class C>
  [[nodiscard]] HWY_INLINE Narrow wide_mean() const {
    return C::point(centre).f;
  }
};

// Equal weight from a to b.
struct Line {
  Narrow low, high, centre, width, scale;

  HWY_INLINE Line(const Narrow& a, const Narrow& b)
      : low(min(a, b)),
        high(max(a, b)),
        centre((a + b) * 0.5),
        width(high - low),
        scale(0.5 / max(width, least_divisor)) {}

  [[nodiscard]] HWY_INLINE Narrow excess(const Narrow& corner) const {
    const Narrow shorter_side = max(min(high - corner, corner - low), 0.0);
    return shorter_side * shorter_side * scale;
  }

  template <class C>
  [[nodiscard]] HWY_INLINE Narrow wide_mean() const {
    return (C::point(high).f1 - C::point(low).f1) * (scale + scale);
  }
};

// Weight that rises from nothing at the foot to the peak, and ends there.
struct Wedge {
  Narrow foot, peak, step, centre, width, scale;

  HWY_INLINE Wedge(const Narrow& from, const Narrow& to)
      : foot(from),
        peak(to),
        step(to - from),
        centre(mul_add(step, -1.0 / 3, to)),
        width(abs(step)),
        scale((1.0 / 3) / max(step * step, least_divisor)) {}

  [[nodiscard]] HWY_INLINE Narrow excess(const Narrow& corner) const {
    const Narrow reach = min(max(times_sign(corner - foot, step), 0.0), width);
    const Narrow inside = reach * reach * reach * scale - max(mul_add(width, -2.0 / 3, reach), 0.0);
    return select(reach < width, inside, 0.0);
  }

  template <class C>
  [[nodiscard]] HWY_INLINE Narrow wide_mean() const {
    const Point<Narrow> top = C::point(peak);
    return mul_add(top.f1, step, C::point(foot).f2 - top.f2) * (scale * 6.0);
  }
};

// Weight that peaks at the middle one of three inputs.
struct Triangle {
  Narrow low, middle, high, centre, width;

  HWY_INLINE Triangle(const Narrow& a, const Narrow& b, const Narrow& c)
      : low(min(min(a, b), c)),
        middle(max(min(a, b), min(max(a, b), c))),
        high(max(max(a, b), c)),
        centre((a + b + c) * (1.0 / 3)),
        width(high - low) {}

  [[nodiscard]] HWY_INLINE Narrow excess(const Narrow& corner) const {
    const auto below = corner < middle;
    const Narrow reach = max(select(below, corner - low, high - corner), 0.0);
    const Narrow side = select(below, middle - low, high - middle);
    const Narrow past_centre = max(select(below, corner - centre, centre - corner), 0.0);
    return reach * reach * reach / max(side * width * 3.0, least_divisor) - past_centre;
  }

  template <class C>
  [[nodiscard]] HWY_INLINE Narrow wide_mean() const {
    const Point<Narrow> a = C::point(low), b = C::point(middle), c = C::point(high);
    return (secant(b, c, high - middle) - secant(a, b, middle - low)) / (width * 0.5);
  }

 private:
  // Rounding eps/h = 1e-11 just above the threshold; the trapezoid's h^2/12 as much just below.
  static HWY_INLINE Narrow secant(const Point<Narrow>& a, const Point<Narrow>& b, const Narrow& step) {
    return select(step < 1e-5, (a.f1 + b.f1) * 0.5, (b.f2 - a.f2) / step);
  }
};

template <class C>
struct CorneredMethods {
  static void naive(const Block& block) {
    const auto [x, stride, y, count, carry, table] = block;
    for (std::size_t i = 0; i < count; i += lanes) C::mean(Instant{Narrow::load(x + i)}).store(y + i);
  }

  static void adaa1(const Block& block) {
    const auto [x, stride, y, count, carry, table] = block;
    for (std::size_t i = 0; i < count; i += lanes)
      C::mean(Line(Narrow::load(x + i - stride), Narrow::load(x + i))).store(y + i);
  }

  static void adaa2(const Block& block) {
    const auto [x, stride, y, count, carry, table] = block;
    for (std::size_t i = 0; i < count; i += lanes)
      C::mean(Triangle(Narrow::load(x + i - 2 * stride), Narrow::load(x + i - stride), Narrow::load(x + i)))
          .store(y + i);
  }

  static void adaa2_tri(const Block& block) {
    const auto [x, stride, y, count, carry, table] = block;
    for (std::size_t i = 0; i < count; i += lanes) {
      const Narrow peak = Narrow::load(x + i - stride);
      const Narrow rising = C::mean(Wedge(Narrow::load(x + i - 2 * stride), peak));
      ((rising + C::mean(Wedge(Narrow::load(x + i), peak))) * 0.5).store(y + i);
    }
  }
};

}  // namespace adaa::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
