// Pack<N>: N hardware vectors of doubles that act as one number.
//
// A curve is one long chain of dependent operations. Running N chains in step keeps the
// pipeline full, and every lane gives the same bits whatever N is.
//
// Like every *-inl.hpp file, this is compiled once for each instruction set, hence the toggle.
#if defined(ADAA_PACK_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef ADAA_PACK_INL
#undef ADAA_PACK_INL
#else
#define ADAA_PACK_INL
#endif

#include <hwy/highway.h>

#include <array>
#include <cstddef>
#include <cstdint>

#include "adaa/detail/simd/sizes.hpp"

HWY_BEFORE_NAMESPACE();
namespace adaa::detail::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Doubles = hn::CappedTag<double, padding>;
using Integers = hn::RebindToSigned<Doubles>;
inline constexpr std::size_t lanes = hn::MaxLanes(Doubles{});

#define ADAA_EACH(expression)                                \
  Pack<N> result;                                            \
  for (int i = 0; i < N; ++i) result.part[i] = (expression); \
  return result

template <int N>
struct Pack {
  static constexpr std::size_t size = N * lanes;
  hn::Vec<Doubles> part[N];

  HWY_INLINE Pack() {}  // GCC would compile a defaulted one for another instruction set
  HWY_INLINE Pack(double value) {
    for (auto& vector : part) vector = hn::Set(Doubles{}, value);
  }
  static HWY_INLINE Pack load(const double* from) { ADAA_EACH(hn::LoadU(Doubles{}, from + i * lanes)); }
  HWY_INLINE void store(double* to) const {
    for (int i = 0; i < N; ++i) hn::StoreU(part[i], Doubles{}, to + i * lanes);
  }
};

template <int N>
struct PackMask {
  hn::Mask<Doubles> part[N];

  HWY_INLINE PackMask() {}
};

// One hardware vector, and a group of them: the unroll factor that hides the instructions' latency.
using Vector = Pack<1>;
using Unrolled = Pack<(lanes >= 4 || HWY_ARCH_ARM_A64) ? 2 : 1>;

// A load that spans two recent stores defeats store forwarding, and stalls. AVX-512 can avoid that by
// shifting two aligned vectors.
inline constexpr bool shifts_in_registers = HWY_TARGET <= HWY_AVX3;

// The vector at from - Behind.
template <int Behind>
HWY_INLINE Vector load_behind(const double* from) {
#if HWY_TARGET <= HWY_AVX3
  Vector result = Vector::load(from);
  if constexpr (Behind > 0)
    result.part[0].raw = _mm512_castsi512_pd(_mm512_maskz_alignr_epi64(
        0xFF, _mm512_castpd_si512(result.part[0].raw), _mm512_loadu_si512(from - lanes), lanes - Behind));
  return result;
#else
  return Vector::load(from - Behind);
#endif
}

// An operand that is a Pack<N> or a plain number.
template <int N>
using Operand = std::type_identity_t<Pack<N>>;

#define ADAA_BINARY(name, operation)                               \
  template <int N>                                                 \
  HWY_INLINE Pack<N> name(const Pack<N>& a, const Operand<N>& b) { \
    ADAA_EACH(hn::operation(a.part[i], b.part[i]));                \
  }                                                                \
  template <int N>                                                 \
  HWY_INLINE Pack<N> name(double a, const Pack<N>& b) {            \
    ADAA_EACH(hn::operation(hn::Set(Doubles{}, a), b.part[i]));    \
  }
ADAA_BINARY(operator+, Add)
ADAA_BINARY(operator-, Sub)
ADAA_BINARY(operator*, Mul)
ADAA_BINARY(operator/, Div)
ADAA_BINARY(min, Min)
ADAA_BINARY(max, Max)
#undef ADAA_BINARY

template <int N>
HWY_INLINE PackMask<N> operator<(const Pack<N>& a, const Operand<N>& b) {
  PackMask<N> result;
  for (int i = 0; i < N; ++i) result.part[i] = hn::Lt(a.part[i], b.part[i]);
  return result;
}

template <int N>
HWY_INLINE PackMask<N> operator<(double a, const Pack<N>& b) {
  return Pack<N>(a) < b;
}

template <int N>
HWY_INLINE Pack<N> select(const PackMask<N>& mask, const Operand<N>& yes, const Operand<N>& no) {
  ADAA_EACH(hn::IfThenElse(mask.part[i], yes.part[i], no.part[i]));
}

HWY_INLINE bool none(const PackMask<1>& mask) { return hn::AllFalse(Doubles{}, mask.part[0]); }

// a * b + c, with one rounding where the processor can.
template <int N>
HWY_INLINE Pack<N> mul_add(const Pack<N>& a, const Operand<N>& b, const Operand<N>& c) {
  ADAA_EACH(hn::MulAdd(a.part[i], b.part[i], c.part[i]));
}

// c - a * b
template <int N>
HWY_INLINE Pack<N> neg_mul_add(const Pack<N>& a, const Operand<N>& b, const Operand<N>& c) {
  ADAA_EACH(hn::NegMulAdd(a.part[i], b.part[i], c.part[i]));
}

template <int N>
HWY_INLINE Pack<N> abs(const Pack<N>& a) {
  ADAA_EACH(hn::Abs(a.part[i]));
}

template <int N>
HWY_INLINE Pack<N> sqrt(const Pack<N>& a) {
  ADAA_EACH(hn::Sqrt(a.part[i]));
}

template <int N>
HWY_INLINE Pack<N> clamp(const Pack<N>& a, double limit) {
  return min(max(a, -limit), limit);
}

// a, negated where b is negative.
template <int N>
HWY_INLINE Pack<N> times_sign(const Pack<N>& a, const Pack<N>& b) {
  ADAA_EACH(hn::Xor(a.part[i], hn::And(b.part[i], hn::SignBit(Doubles{}))));
}

template <int Bits, int N>
HWY_INLINE Pack<N> shift_bits_left(const Pack<N>& a) {
  ADAA_EACH(hn::BitCast(Doubles{}, hn::ShiftLeft<Bits>(hn::BitCast(Integers{}, a.part[i]))));
}

// The 11 bits of the exponent of a positive number, as the lowest bits of `carrier`.
template <int N>
HWY_INLINE Pack<N> exponent_bits(const Pack<N>& a, double carrier) {
  const hn::RebindToUnsigned<Doubles> bits;
  ADAA_EACH(hn::Or(hn::BitCast(Doubles{}, hn::ShiftRight<52>(hn::BitCast(bits, a.part[i]))),
                   hn::Set(Doubles{}, carrier)));
}

#undef ADAA_EACH

// Calls step.template at<V>(i) for packs V that cover [0, count). The last may reach into the padding.
template <class Step>
HWY_INLINE void for_each_pack(std::size_t count, const Step& step) {
  std::size_t i = 0;
  if constexpr (Unrolled::size > lanes)
    for (; i + Unrolled::size <= count; i += Unrolled::size) step.template at<Unrolled>(i);
  for (; i < count; i += lanes) step.template at<Vector>(i);
}

}  // namespace adaa::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
