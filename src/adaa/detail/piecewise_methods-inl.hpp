// The methods for a piecewise polynomial. Each sample's polynomial is evaluated on its own, which is
// faster than gathering its coefficients. The differences are vectorised, and the few outputs with a
// short step are found again by the exact scalar form.
#if defined(ADAA_PIECEWISE_METHODS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef ADAA_PIECEWISE_METHODS_INL
#undef ADAA_PIECEWISE_METHODS_INL
#else
#define ADAA_PIECEWISE_METHODS_INL
#endif

#include "adaa/detail/curve-inl.hpp"
#include "adaa/detail/kernel.hpp"
#include "adaa/detail/piece_table.hpp"

HWY_BEFORE_NAMESPACE();
namespace adaa::detail::HWY_NAMESPACE {

// The curve (order 0) or an antiderivative.
template <int Order>
HWY_INLINE double piece_value(const PieceTable::Piece& piece, double x) {
  const hn::CappedTag<double, 1> d;
  const auto t = hn::Set(d, x - piece.origin);
  auto sum = hn::Zero(d);
#pragma GCC unroll 10
  for (int k = 9; k >= 2 - Order; --k) {
    const double factor = Order == 2 ? 1 : Order == 1 ? k : k * (k - 1);
    sum = hn::MulAdd(sum, t, hn::Set(d, piece.c[k] * factor));
  }
  return hn::GetLane(sum);
}

// F1 or F2 at a block's inputs, and at `age` samples before.
template <int Order>
class PieceValues {
 public:
  HWY_INLINE PieceValues(const Block& block, std::size_t age) : stride_(block.stride) {
    const PieceTable& table = *block.table;
    for (std::size_t i = past - age * stride_; i < past + block.count; ++i) {
      const double x = *(block.x + i - past);
      values_[i] = piece_value<Order>(*table.find(x), x);
    }
    Narrow(0.0).store(values_ + past + block.count);
  }

  [[nodiscard]] HWY_INLINE Narrow at(std::size_t i, std::size_t age) const {
    return Narrow::load(values_ + past + i - age * stride_);
  }

 private:
  static constexpr std::size_t past = 2 * max_stride;
  std::size_t stride_;
  alignas(64) double values_[past + kernel_block + padding];
};

HWY_INLINE Narrow input_at(const Block& block, std::size_t i, std::size_t age) {
  return Narrow::load(block.x + i - age * block.stride);
}

// Positive where the step is long enough to divide by.
HWY_INLINE Narrow step_margin(const Narrow& a, const Narrow& b) {
  return neg_mul_add(max(abs(a), abs(b)), PiecewiseMath::long_step, abs(b - a));
}

HWY_NOINLINE double exact_output(Method method, const Block& block, std::size_t i) {
  const double now = block.x[i], previous = *(block.x + i - block.stride),
               oldest = *(block.x + i - 2 * block.stride);
  const auto point = [&](double x) { return PiecewiseMath::point(block.table->find(x), x); };
  if (now == previous && now == oldest) return piece_value<0>(*block.table->find(now), now);
  if (method == Method::adaa1) return PiecewiseMath::mean(1, point(previous), point(now));
  const auto* const piece = block.table->find(previous);
  if (piece == block.table->find(now) && piece == block.table->find(oldest)) {  // a quiet signal on a bias
    if (method == Method::adaa2) return 2 * PiecewiseMath::differences(*piece, oldest, previous, now).second;
    return PiecewiseMath::differences(*piece, oldest, previous, previous).second +
           PiecewiseMath::differences(*piece, now, previous, previous).second;
  }
  if (method == Method::adaa2) return PiecewiseMath::adaa2(point(oldest), point(previous), point(now));
  const auto peak = point(previous);
  return PiecewiseMath::wedge(point(oldest), peak) + PiecewiseMath::wedge(point(now), peak);
}

HWY_INLINE void store_checked(Method method, const Block& block, std::size_t i, const Narrow& value,
                              const Narrow& margin) {
  constexpr double least_margin = 1e-90;  // its cube is no denormal
  const auto doubtful = margin < least_margin;
  select(doubtful, 0.0, value).store(block.y + i);
  if (HWY_LIKELY(none(doubtful))) return;
  double margins[lanes];
  margin.store(margins);
  for (std::size_t lane = 0; lane < std::min(lanes, block.count - i); ++lane)
    if (margins[lane] < least_margin) block.y[i + lane] = exact_output(method, block, i + lane);
}

struct PiecewiseMethods {
  static void naive(const Block& block) {
    for (std::size_t i = 0; i < block.count; ++i)
      block.y[i] = piece_value<0>(*block.table->find(block.x[i]), block.x[i]);
  }

  static void adaa1(const Block& block) {
    const PieceValues<1> f1(block, 1);
    for (std::size_t i = 0; i < block.count; i += lanes) {
      const Narrow a = input_at(block, i, 1), b = input_at(block, i, 0);
      store_checked(Method::adaa1, block, i, (f1.at(i, 0) - f1.at(i, 1)) / (b - a), step_margin(a, b));
    }
  }

  static void adaa2(const Block& block) {
    const PieceValues<2> f2(block, 2);
    for (std::size_t i = 0; i < block.count; i += lanes) {
      const Narrow a = input_at(block, i, 2), b = input_at(block, i, 1), c = input_at(block, i, 0);
      const Narrow value =
          twice_difference({f2.at(i, 1) - f2.at(i, 2), b - a}, {f2.at(i, 0) - f2.at(i, 1), c - b}, c - a);
      // The ends of a turn must be apart on the scale of its depth too.
      const Narrow turn_margin = neg_mul_add(abs(b), PiecewiseMath::long_step, step_margin(a, c));
      store_checked(Method::adaa2, block, i, value,
                    min(min(step_margin(a, b), step_margin(b, c)), turn_margin));
    }
  }

  static void adaa2_tri(const Block& block) {
    const PieceValues<1> f1(block, 1);
    const PieceValues<2> f2(block, 2);
    for (std::size_t i = 0; i < block.count; i += lanes) {
      const Narrow a = input_at(block, i, 2), b = input_at(block, i, 1), c = input_at(block, i, 0);
      const Narrow rising = mul_add(f1.at(i, 1), b - a, f2.at(i, 2) - f2.at(i, 1)) / ((b - a) * (b - a));
      const Narrow falling = mul_add(f1.at(i, 1), b - c, f2.at(i, 0) - f2.at(i, 1)) / ((b - c) * (b - c));
      store_checked(Method::adaa2_tri, block, i, rising + falling, min(step_margin(a, b), step_margin(b, c)));
    }
  }
};

}  // namespace adaa::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
