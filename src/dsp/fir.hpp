#pragma once

#include <cstddef>
#include "dsp/fir_design.hpp"

namespace adaa::dsp {

// Both buffers need this many spare elements after their ends.
inline constexpr std::size_t fir_padding = 8;

// out[i] is the sum of taps[k] * in[i + k], on this computer's best vectors. The library defines it, in
// detail/filters/fir.cpp.
void run_fir(const Taps& taps, const double* in, double* out, std::size_t count) noexcept;

}  // namespace adaa::dsp
