// Evaluates a piecewise polynomial on vectors whose lanes lie in different pieces.
#if defined(ADAA_PIECE_PLACES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef ADAA_PIECE_PLACES_INL
#undef ADAA_PIECE_PLACES_INL
#else
#define ADAA_PIECE_PLACES_INL
#endif

#include "adaa/detail/methods/kernel.hpp"
#include "adaa/detail/simd/pack-inl.hpp"
#include "dsp/piece_table.hpp"

HWY_BEFORE_NAMESPACE();
namespace adaa::detail::HWY_NAMESPACE {

using dsp::PieceTable;
using dsp::PiecewiseMath;

struct CoefficientPair {
  Vector lower, higher;
};

#if HWY_TARGET == HWY_SCALAR

HWY_INLINE CoefficientPair load_coefficients(const PieceTable::Piece* const* pieces, int k) {
  return {pieces[0]->c[k], pieces[0]->c[k + 1]};
}

#else

// c[k] and c[k + 1] of every other piece, side by side.
template <class Tag>
HWY_INLINE hn::Vec<Tag> load_alternate_pairs(const PieceTable::Piece* const* pieces, int k) {
  constexpr std::size_t width = hn::MaxLanes(Tag{});
  if constexpr (width == 2)
    return hn::LoadU(Tag{}, pieces[0]->c + k);
  else
    return hn::Combine(Tag{}, load_alternate_pairs<hn::Half<Tag> >(pieces + width / 2, k),
                       load_alternate_pairs<hn::Half<Tag> >(pieces, k));
}

// c[k] and c[k + 1] of a piece for each lane. Loading pairs and interleaving them is faster than a gather.
HWY_INLINE CoefficientPair load_coefficients(const PieceTable::Piece* const* pieces, int k) {
  const auto even = load_alternate_pairs<Doubles>(pieces, k),
             odd = load_alternate_pairs<Doubles>(pieces + 1, k);
  Vector lower, higher;
  lower.part[0] = hn::InterleaveLower(Doubles{}, even, odd);
  higher.part[0] = hn::InterleaveUpper(Doubles{}, even, odd);
  return {lower, higher};
}

#endif

// For each input of a block, plus `age` samples of history: the piece that holds it, and that
// piece's origin. An input's age is how many samples ago it came: 0 is x[n], and 2 is x[n-2].
class PiecePlaces {
 public:
  HWY_INLINE PiecePlaces(const Block& block, std::size_t age)
      : stride_(block.stride), past_(age * stride_), size_(past_ + block.count), x_(block.x - past_) {
    const PieceTable& table = *block.table;
    for (std::size_t i = 0; i < size_; ++i) {
      pieces_[i] = table.find(x_[i]);
      origins_[i] = pieces_[i]->origin;
    }
    std::fill_n(pieces_ + size_, lanes, table.pieces.data());
    Vector(0.0).store(origins_ + size_);
  }

  [[nodiscard]] std::size_t size() const { return size_; }

  // Writes the curve (order 0) or an antiderivative, in whole vectors.
  template <int Order>
  HWY_INLINE void evaluate(double* to) const {
    // The pieces hold F2, so F1 and f are its first and second derivatives.
    const auto factor = [](int k) { return Order == 2 ? 1.0 : Order == 1 ? k : k * (k - 1); };
    for (std::size_t i = 0; i < size_; i += lanes) {
      const Vector t = Vector::load(x_ + i) - Vector::load(origins_ + i);
      Vector sum = 0.0;
#pragma GCC unroll 5
      for (int k = 8; k >= (Order == 0 ? 2 : 0); k -= 2) {
        const CoefficientPair pair = load_coefficients(pieces_ + i, k);
        sum = mul_add(sum, t, pair.higher * factor(k + 1));
        if (k >= 2 - Order) sum = mul_add(sum, t, pair.lower * factor(k));
      }
      sum.store(to + i);
    }
  }

  [[nodiscard]] HWY_INLINE const PieceTable::Piece* piece(std::size_t i, std::size_t age) const {
    return pieces_[index(i, age)];
  }

  // The second divided difference of F2 at the inputs of three ages, by the polynomial of the middle one.
  // Horner's rule finds it without dividing.
  [[nodiscard]] HWY_INLINE Vector second_difference(std::size_t i, std::array<std::size_t, 3> ages) const {
    const std::size_t middle = index(i, ages[1]);
    const Vector origin = Vector::load(origins_ + middle), a = Vector::load(x_ + index(i, ages[0])) - origin,
                 b = Vector::load(x_ + middle) - origin, c = Vector::load(x_ + index(i, ages[2])) - origin;
    Vector zeroth = 0.0, first = 0.0, second = 0.0;
#pragma GCC unroll 4
    for (int k = 8; k >= 2; k -= 2) {
      const CoefficientPair pair = load_coefficients(pieces_ + middle, k);
      for (const Vector* coefficient : {&pair.higher, &pair.lower}) {
        zeroth = mul_add(zeroth, a, *coefficient);
        first = mul_add(first, b, zeroth);
        second = mul_add(second, c, first);
      }
    }
    return second;
  }

 private:
  [[nodiscard]] HWY_INLINE std::size_t index(std::size_t i, std::size_t age) const {
    return past_ + i - age * stride_;
  }

  static constexpr std::size_t capacity = 2 * max_stride + kernel_block + padding;
  std::size_t stride_, past_, size_;
  const double* x_;
  const PieceTable::Piece* pieces_[capacity];
  double origins_[capacity];
};

}  // namespace adaa::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
