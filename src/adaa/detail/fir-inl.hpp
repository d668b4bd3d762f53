// Convolution across time. Its loads are unaligned and would be the bottleneck, so taps that lie a
// whole vector apart are taken together: one load then serves several taps and outputs.
#if defined(ADAA_FIR_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef ADAA_FIR_INL
#undef ADAA_FIR_INL
#else
#define ADAA_FIR_INL
#endif

#include "adaa/detail/pack-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace adaa::detail::HWY_NAMESPACE {

// Adds `Rows` taps. The order of the sum does not depend on N, so neither do the bits.
template <int Rows, int N>
HWY_INLINE void add_taps(const double* in, const double* taps, Pack<N>& sum) {
  const Doubles d;
  hn::Vec<Doubles> tap[Rows];
  for (int row = 0; row < Rows; ++row) tap[row] = hn::Set(d, taps[row * lanes]);
#pragma GCC unroll 16
  for (int position = 0; position < N + Rows - 1; ++position) {
    auto samples = hn::LoadU(d, in + position * lanes);
#if HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX2
    asm("" : "+v"(samples.raw));  // GCC would load them again for each tap
#endif
#pragma GCC unroll 4
    for (int row = 0; row < Rows; ++row)
      if (const int i = position - row; i >= 0 && i < N)
        sum.part[i] = hn::MulAdd(samples, tap[row], sum.part[i]);
  }
}

template <int N>
HWY_INLINE void fir_pack(const double* in, const double* taps, std::size_t size, double* out) {
  Pack<N> sum = 0.0;
#pragma GCC unroll 1
  for (std::size_t column = 0; column < lanes; ++column) {
    std::size_t k = column;
    for (; k + 2 * lanes < size; k += 3 * lanes) add_taps<3>(in + k, taps + k, sum);
    if (k + lanes < size)
      add_taps<2>(in + k, taps + k, sum);
    else if (k < size)
      add_taps<1>(in + k, taps + k, sum);
  }
  sum.store(out);
}

HWY_INLINE void fir(const double* in, const double* taps, std::size_t size, double* out, std::size_t count) {
  std::size_t i = 0;
  // Eight sums only just hide the latency of two multipliers, and twelve are what AVX2 has room for.
  if constexpr (HWY_TARGET == HWY_AVX2)
    for (; i + Pack<24>::size <= count; i += Pack<24>::size) {
      fir_pack<12>(in + i, taps, size, out + i);
      fir_pack<12>(in + i + Pack<12>::size, taps, size, out + i + Pack<12>::size);
    }
  for (; i + Pack<8>::size <= count; i += Pack<8>::size) fir_pack<8>(in + i, taps, size, out + i);
  for (; i + Pack<4>::size <= count; i += Pack<4>::size) fir_pack<4>(in + i, taps, size, out + i);
  for (; i < count; i += lanes) fir_pack<1>(in + i, taps, size, out + i);
}

}  // namespace adaa::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
