#include "dsp/fir.hpp"

#include "adaa/detail/simd/sizes.hpp"
#include "adaa/detail/simd/vector_ops.hpp"

namespace adaa::dsp {

static_assert(fir_padding >= detail::padding);

void run_fir(const Taps& taps, const double* in, double* out, std::size_t count) noexcept {
  detail::vector_ops().fir(in, taps.data(), taps.size(), out, count);
}

}  // namespace adaa::dsp
