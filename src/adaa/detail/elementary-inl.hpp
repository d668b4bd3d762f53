// Elementary functions on packs. Unlike general ones they keep their relative accuracy at 0, are
// continuous across range reduction, and share work between a curve and its antiderivatives.
#if defined(ADAA_ELEMENTARY_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef ADAA_ELEMENTARY_INL
#undef ADAA_ELEMENTARY_INL
#else
#define ADAA_ELEMENTARY_INL
#endif

#include <numbers>

#include "adaa/detail/coefficients.hpp"
#include "adaa/detail/pack-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace adaa::detail::HWY_NAMESPACE {

using std::numbers::ln2;

// Adding this to a double rounds it to a whole number, which then stands in the lowest bits.
inline constexpr double rounding_offset = 0x1.8p52;

// Two Horner chains, for the even and the odd powers, halve the latency.
template <class V, std::size_t Size>
HWY_INLINE V polynomial(const V& x, const std::array<double, Size>& c) {
  const V square = x * x;
  V high = c[Size - 1];
  V low = c[Size - 2];
#pragma GCC unroll 8
  for (std::size_t k = Size; k >= 3; k -= 2) {
    high = mul_add(high, square, c[k - 3]);
    if (k >= 4) low = mul_add(low, square, c[k - 4]);
  }
  return Size % 2 == 0 ? mul_add(high, x, low) : mul_add(low, x, high);
}

// exp(-t) for t >= 0, as scale * exp(-r) with |r| <= ln(2)/2.
template <class V>
struct Decay {
  V scale, r, tail;

  HWY_INLINE explicit Decay(const V& t) {
    constexpr double exponent_bias = 1023;
    const V bounded = min(t, 64.0);  // exp(-64) is far below the rounding of 1
    const V shifted = neg_mul_add(bounded, 1 / ln2, rounding_offset + exponent_bias);
    scale = shift_bits_left<52>(shifted);
    r = mul_add(shifted - (rounding_offset + exponent_bias), ln2, bounded);
    tail = polynomial(r, coefficients::decay);
  }

  // 1 - exp(-t)
  HWY_INLINE V complement() const {
    return mul_add(scale, mul_add(r * r, mul_add(r, tail, -0.5), r), 1.0 - scale);
  }
};

// ln((2 + v) / (2 - v)) for |v| <= 2/3.
template <class V>
HWY_INLINE V log_ratio(const V& v) {
  const V square = v * v;
  return mul_add(v * square, polynomial(square, coefficients::log_ratio), v);
}

}  // namespace adaa::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
