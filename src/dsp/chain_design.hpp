// The filters and delays of one setting of the chain, for code that rebuilds it outside the library.
#pragma once

#include "dsp/fir_design.hpp"

namespace adaa {
struct Settings;
}

namespace adaa::dsp {

struct ChainDesign {
  std::vector<Taps> up, down;       // the half-band branches, by stage, from the chain's rate upwards
  std::size_t alignment_delay = 0;  // after the curve, at the highest rate
  Taps flatten;                     // one tap of 1 if there is nothing to flatten
  Taps dry;                         // the dry signal's fractional delay, or one tap of 1
  std::size_t dry_past = 0;         // the age of the input that its first tap takes
  double latency_samples = 0;
};

// The library defines it, in detail/chain/chain_design.cpp. Allocates.
ChainDesign design_chain(double rate_hz, const Settings& settings);

}  // namespace adaa::dsp
