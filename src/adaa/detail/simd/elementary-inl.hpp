// Elementary functions on packs. Unlike general ones they keep their relative accuracy at 0, are
// continuous across range reduction, and share work between a curve and its antiderivatives.
#if defined(ADAA_ELEMENTARY_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef ADAA_ELEMENTARY_INL
#undef ADAA_ELEMENTARY_INL
#else
#define ADAA_ELEMENTARY_INL
#endif

#include <numbers>

#include "adaa/detail/simd/coefficients.hpp"
#include "adaa/detail/simd/pack-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace adaa::detail::HWY_NAMESPACE {

using std::numbers::ln2;
using std::numbers::pi;

// Adding this to a double rounds it to a whole number, which then stands in the lowest bits.
inline constexpr double rounding_offset = 0x1.8p52;
inline constexpr double exponent_bias = 1023;

// Two Horner chains, for the even and the odd powers, halve the chain of dependent operations. With AVX-512
// a short block is so few vectors that this chain sets its time, and Estrin's scheme is worth one more
// product.
template <class V, std::size_t Size>
HWY_INLINE V polynomial(const V& x, const std::array<double, Size>& c) {
  const V square = x * x;
  if constexpr (lanes == 8 && Size >= 6 && Size <= 8) {
    V top = mul_add(x, c[5], c[4]);
    if constexpr (Size == 7) top = mul_add(square, c[6], top);
    if constexpr (Size == 8) top = mul_add(square, mul_add(x, c[7], c[6]), top);
    return mul_add(square * square, top, mul_add(square, mul_add(x, c[3], c[2]), mul_add(x, c[1], c[0])));
  }
  V high = c[Size - 1];
  V low = c[Size - 2];
#pragma GCC unroll 8
  for (std::size_t k = Size; k >= 3; k -= 2) {
    high = mul_add(high, square, c[k - 3]);
    if (k >= 4) low = mul_add(low, square, c[k - 4]);
  }
  return Size % 2 == 0 ? mul_add(high, x, low) : mul_add(low, x, high);
}

// exp(-t) for t >= 0, as scale * exp(-r) with |r| <= ln(2)/2, and scale a power of 2.
// 1 - exp(-r) is r - r^2/2 + r^3 * tail.
template <class V>
struct Decay {
  V scale, r, tail;

  HWY_INLINE explicit Decay(const V& t) {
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

// ln((2 + v) / (2 - v)), within the range that the terms were fitted for.
template <class V, std::size_t Size>
HWY_INLINE V log_ratio(const V& v, const std::array<double, Size>& terms) {
  const V square = v * v;
  return mul_add(v * square, polynomial(square, terms), v);
}

// ln(1 + t) for t >= 0, as k ln 2 + ln(1 + rest) with 1 + rest within a factor of sqrt(2) of 1.
template <class V>
HWY_INLINE V log_one_plus(const V& t) {
  const V k = exponent_bits(mul_add(t, std::numbers::sqrt2, std::numbers::sqrt2), rounding_offset) -
              (rounding_offset + exponent_bias);
  const V scale = shift_bits_left<52>((rounding_offset + exponent_bias) - k);
  const V rest = mul_add(t, scale, scale - 1.0);
  return mul_add(k, ln2, log_ratio(rest / mul_add(rest, 0.5, 1.0), coefficients::narrow_log_ratio));
}

// atan u for u >= 0, as a multiple of pi/4 plus atan z with |z| <= tan(pi/8).
template <class V>
HWY_INLINE V arctangent(const V& u) {
  const auto low = u < std::numbers::sqrt2 - 1, high = std::numbers::sqrt2 + 1 < u;
  const V z = select(low, u, select(high, V(-1.0), u - 1.0)) / select(low, V(1.0), select(high, u, u + 1.0));
  const V square = z * z;
  return select(low, V(0.0), select(high, V(pi / 2), pi / 4)) +
         mul_add(z * square, polynomial(square, coefficients::arctangent), z);
}

// The whole number nearest to x * frequency, and a value whose sign is that of (-1)^count.
template <class V>
struct HalfPeriods {
  V count, sign;

  HWY_INLINE HalfPeriods(const V& x, double frequency) {
    const V shifted = mul_add(x, frequency, rounding_offset);
    count = shifted - rounding_offset;
    sign = shift_bits_left<63>(shifted);
  }
};

template <class V>
struct SineCosine {
  V sine, cosine;

  HWY_INLINE explicit SineCosine(const V& x) {
    // Cody-Waite range reduction. The head of pi has 33 bits, so its product with any count below 2^20 is
    // exact.
    constexpr double pi_head = 0x1.921fb544p1, pi_tail = 0x1.0b4611a626331p-33;
    const HalfPeriods<V> n(x, 1 / pi);
    const V r = neg_mul_add(n.count, pi_tail, neg_mul_add(n.count, pi_head, x)), square = r * r;
    sine = times_sign(mul_add(r * square, polynomial(square, coefficients::sine), r), n.sign);
    cosine = times_sign(mul_add(square, mul_add(square, polynomial(square, coefficients::cosine), -0.5), 1.0),
                        n.sign);
  }
};

}  // namespace adaa::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
