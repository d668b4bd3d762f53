// The methods for a piecewise polynomial. Each first takes the plain quotient. Where a step is too short for
// that, the output is computed again from the coefficients: on vectors if the inputs share a piece, else by
// the scalar code of dsp/piecewise_math.hpp.
#if defined(ADAA_PIECEWISE_METHODS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef ADAA_PIECEWISE_METHODS_INL
#undef ADAA_PIECEWISE_METHODS_INL
#else
#define ADAA_PIECEWISE_METHODS_INL
#endif

#include "adaa/detail/methods/curve-inl.hpp"
#include "adaa/detail/methods/kernel.hpp"
#include "adaa/detail/methods/piece_places-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace adaa::detail::HWY_NAMESPACE {

// F1 or F2 at a block's inputs, and at the past ones that `places` holds.
template <int Order>
class PieceValues {
 public:
  HWY_INLINE PieceValues(const Block& block, const PiecePlaces& places) : stride_(block.stride) {
    places.evaluate<Order>(values_ + past + block.count - places.size());
    Vector(0.0).store(values_ + past + block.count);
  }

  [[nodiscard]] HWY_INLINE Vector at(std::size_t i, std::size_t age) const {
    return Vector::load(values_ + past + i - age * stride_);
  }

 private:
  static constexpr std::size_t past = 2 * max_stride;
  std::size_t stride_;
  alignas(64) double values_[past + kernel_block + padding];
};

HWY_INLINE Vector input_at(const Block& block, std::size_t i, std::size_t age) {
  return Vector::load(block.x + i - age * block.stride);
}

// Positive where the step is long enough to divide by.
HWY_INLINE Vector step_margin(const Vector& a, const Vector& b) {
  return neg_mul_add(max(abs(a), abs(b)), PiecewiseMath::long_step, abs(b - a));
}

// Every method is a sum of second divided differences of F2, with an input repeated where it needs F1.
template <Method M>
HWY_INLINE Vector within_a_piece(const PiecePlaces& places, std::size_t i) {
  if constexpr (M == Method::adaa2) return places.second_difference(i, {2, 1, 0}) * 2.0;
  constexpr std::size_t earlier = M == Method::adaa1 ? 1 : 2, peak = earlier - 1;
  return places.second_difference(i, {earlier, peak, peak}) + places.second_difference(i, {0, 1, 1});
}

// `carried_on` is what within_a_piece() gave.
template <Method M>
HWY_INLINE double across_pieces(const Block& block, const PiecePlaces& places, std::size_t i,
                                double carried_on) {
  const auto place = [&](std::size_t age) {
    return PiecewiseMath::Place{*(block.x + i - age * block.stride), places.piece(i, age)};
  };
  if constexpr (M == Method::adaa2)
    return 2 * PiecewiseMath::corrected(carried_on / 2, place(2), place(1), place(0));
  constexpr std::size_t earlier = M == Method::adaa1 ? 1 : 2, peak = earlier - 1;
  return PiecewiseMath::second_difference(place(earlier), place(peak), place(peak)) +
         PiecewiseMath::second_difference(place(0), place(1), place(1));
}

// Stores the plain quotient `value` in lanes whose step_margin() is positive, and a fallback in the others.
template <Method M>
HWY_INLINE void store_checked(const Block& block, const PiecePlaces& places, std::size_t i,
                              const Vector& value, const Vector& margin) {
  static_assert(M == Method::adaa1 || M == Method::adaa2 || M == Method::adaa2_tri,
                "add the method to within_a_piece() and across_pieces()");
  constexpr double least_margin = 1e-90;  // not 0, so that no product of three steps is a denormal
  const auto doubtful = margin < least_margin;
  if (HWY_LIKELY(none(doubtful))) return value.store(block.y + i);
  select(doubtful, within_a_piece<M>(places, i), value).store(block.y + i);
  double margins[lanes];
  margin.store(margins);
  for (std::size_t k = i; k < std::min(i + lanes, block.count); ++k) {
    const auto* const piece = places.piece(k, 1);
    const bool crosses = places.piece(k, 0) != piece || (M != Method::adaa1 && places.piece(k, 2) != piece);
    if (crosses && margins[k - i] < least_margin) block.y[k] = across_pieces<M>(block, places, k, block.y[k]);
  }
}

struct PiecewiseMethods {
  static void naive(const Block& block) { PiecePlaces(block, 0).evaluate<0>(block.y); }

  static void adaa1(const Block& block) {
    const PiecePlaces places(block, 1);
    const PieceValues<1> f1(block, places);
    for (std::size_t i = 0; i < block.count; i += lanes) {
      const Vector a = input_at(block, i, 1), b = input_at(block, i, 0);
      store_checked<Method::adaa1>(block, places, i, (f1.at(i, 0) - f1.at(i, 1)) / (b - a),
                                   step_margin(a, b));
    }
  }

  // Where the signal reverses, the rounding error of F2(b) is divided by c - a too, so that distance must
  // also be long beside |b|.
  static HWY_INLINE Vector adaa2_margin(const Block& block, std::size_t i) {
    const Vector a = input_at(block, i, 2), b = input_at(block, i, 1), c = input_at(block, i, 0);
    return min(min(step_margin(a, b), step_margin(b, c)),
               neg_mul_add(abs(b), PiecewiseMath::long_step, step_margin(a, c)));
  }

  static void adaa2(const Block& block) {
    const PiecePlaces places(block, 2);
    // A quiet signal on a bias has no long step at all, and so no use for F2.
    std::size_t i = 0;
    for (; i < block.count; i += lanes) {
      const Vector margin = adaa2_margin(block, i);
      if (!none(0.0 < margin)) break;
      store_checked<Method::adaa2>(block, places, i, 0.0, margin);
    }
    if (i >= block.count) return;
    const PieceValues<2> f2(block, places);
    for (; i < block.count; i += lanes) {
      const Vector a = input_at(block, i, 2), b = input_at(block, i, 1), c = input_at(block, i, 0);
      const Vector value =
          twice_difference({f2.at(i, 1) - f2.at(i, 2), b - a}, {f2.at(i, 0) - f2.at(i, 1), c - b}, c - a);
      store_checked<Method::adaa2>(block, places, i, value, adaa2_margin(block, i));
    }
  }

  static void adaa2_tri(const Block& block) {
    const PiecePlaces places(block, 2);
    const PieceValues<1> f1(block, places);
    const PieceValues<2> f2(block, places);
    for (std::size_t i = 0; i < block.count; i += lanes) {
      const Vector a = input_at(block, i, 2), b = input_at(block, i, 1), c = input_at(block, i, 0);
      const Vector rising = mul_add(f1.at(i, 1), b - a, f2.at(i, 2) - f2.at(i, 1)) / ((b - a) * (b - a));
      const Vector falling = mul_add(f1.at(i, 1), b - c, f2.at(i, 0) - f2.at(i, 1)) / ((b - c) * (b - c));
      store_checked<Method::adaa2_tri>(block, places, i, rising + falling,
                                       min(step_margin(a, b), step_margin(b, c)));
    }
  }
};

}  // namespace adaa::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
