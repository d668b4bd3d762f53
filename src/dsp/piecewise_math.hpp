// The methods on a piecewise polynomial, one sample at a time and exact for any inputs.
//
// The members stand in the files of piecewise/, because `aliascope export` copies those that a method needs,
// whole, into the class that it writes. They must be C++17, and use only the standard headers included here.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <utility>

namespace adaa::dsp {

struct PiecewiseMath {
// Each part uses those above it.
// clang-format off
#include "dsp/piecewise/piece.inc"
#include "dsp/piecewise/second_difference.inc"
  // clang-format on
};

}  // namespace adaa::dsp
