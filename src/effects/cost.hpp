#pragma once

#include <span>
#include "effects/effect.hpp"

namespace aliascope {

// Timed now: the best of a few passes over the signal, in blocks of 256.
double nanoseconds_per_sample(const adaa::Settings& settings, double rate_hz, std::span<const float> signal,
                              int passes, const HostedPlugin& plugin = {});

}  // namespace aliascope
