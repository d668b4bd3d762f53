// The methods for a curve without corners, from divided differences of its antiderivatives.
// Ill-conditioned lanes take another formula by select, so every signal costs the same.
#if defined(ADAA_SMOOTH_METHODS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef ADAA_SMOOTH_METHODS_INL
#undef ADAA_SMOOTH_METHODS_INL
#else
#define ADAA_SMOOTH_METHODS_INL
#endif

#include "adaa/detail/curve-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace adaa::detail::HWY_NAMESPACE {

struct Sample {
  Narrow x, f, f1, f2;
};

// The curve at every input of a block and at the `Order` samples before it, oldest first.
template <class C, int Order>
class Samples {
 public:
  HWY_INLINE Samples(const double* x, std::size_t stride, std::size_t count) : x_(x - Order * stride) {
    for_each_pack(count + Order * stride, Evaluate{*this});
  }

  HWY_INLINE Sample operator[](std::size_t i) const {
    return {Narrow::load(x_ + i), Narrow::load(f_ + i), Narrow::load(f1_ + i),
            Order == 2 ? Narrow::load(f2_ + i) : Narrow(0.0)};
  }

  static constexpr std::size_t capacity = kernel_block + 2 * max_stride + 2 * padding;

 private:
  struct Evaluate {
    Samples& to;
    template <class V>
    HWY_INLINE void at(std::size_t i) const {
      const Point<V> point = C::point(V::load(to.x_ + i));
      point.f.store(to.f_ + i);
      point.f1.store(to.f1_ + i);
      if constexpr (Order == 2) point.f2.store(to.f2_ + i);
    }
  };

  const double* x_;
  alignas(64) double f_[capacity];
  alignas(64) double f1_[capacity];
  alignas(64) double f2_[Order == 2 ? capacity : 1];
};

// Twice the mean of F1 from a to b by the corrected trapezoid rule; its error is h^4 f'''/360.
HWY_INLINE Narrow short_secant(const Sample& a, const Sample& b) {
  return neg_mul_add((b.x - a.x) * (1.0 / 6), b.f - a.f, a.f1 + b.f1);
}

// Twice the divided difference of F2.
HWY_INLINE Narrow secant(const Sample& a, const Sample& b, const Threshold& short_step) {
  const Narrow step = b.x - a.x;
  return select(abs(step) < short_step.at(b.x), short_secant(a, b), (b.f2 - a.f2) / (step * 0.5));
}

HWY_INLINE Narrow line_mean(const Sample& a, const Sample& b, const Threshold& coincident) {
  const Narrow step = b.x - a.x;
  return select(abs(step) < coincident.at(b.x), (a.f + b.f) * 0.5, (b.f1 - a.f1) / step);
}

template <class C>
struct SmoothMethods {
  struct Naive {
    const double* x;
    double* y;
    template <class V>
    HWY_INLINE void at(std::size_t i) const {
      C::point(V::load(x + i)).f.store(y + i);
    }
  };

  static void naive(const double* x, std::size_t /*stride*/, double* y, std::size_t count) {
    for_each_pack(count, Naive{x, y});
  }

  static void adaa1(const double* x, std::size_t stride, double* y, std::size_t count) {
    const Samples<C, 1> samples(x, stride, count);
    for (std::size_t i = 0; i < count; i += lanes)
      line_mean(samples[i], samples[i + stride], C::coincident).store(y + i);
  }

  static void adaa2(const double* x, std::size_t stride, double* y, std::size_t count) {
    const Samples<C, 2> samples(x, stride, count);
    alignas(64) double secants[Samples<C, 2>::capacity];
    for (std::size_t i = 0; i < count + stride; i += lanes)
      secant(samples[i], samples[i + stride], C::short_step).store(secants + i);

    for (std::size_t i = 0; i < count; i += lanes) {
      const Sample a = samples[i], b = samples[i + stride], c = samples[i + 2 * stride];
      const Narrow outer = c.x - a.x, inner = b.x - a.x;
      // The second difference is symmetric in its points: where the signal turns back, so that a
      // and c nearly meet, divide by the distance from a to b instead.
      const auto turns = abs(outer) < min(C::short_step.at(c.x, 0.5), abs(inner));
      const Narrow other = select(turns, short_secant(a, c), Narrow::load(secants + i));
      const Narrow distance = select(turns, inner, outer);
      const Narrow quotient = (Narrow::load(secants + i + stride) - other) / distance;
      select(abs(distance) < C::coincident.at(c.x), (a.f + b.f + c.f) * (1.0 / 3), quotient).store(y + i);
    }
  }
};

}  // namespace adaa::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
