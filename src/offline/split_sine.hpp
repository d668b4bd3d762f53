// A sine through an unknown effect, whose noise would spoil a count of the bins that are not harmonics.
#pragma once

#include "offline/measurement.hpp"

namespace aliascope {

// The effect gets this long to settle on the sine, and then one period is measured.
inline constexpr double sine_settling_seconds = 0.5;

// It fades in, and does not fade out.
std::vector<float> faded_sine(const Tone& tone, std::size_t count);

// Fills in the ratio, the floor, the distortion and the audibility.
void measure_split_sine(Splitter& splitter, const WholeCycles& sine, double spl_db, Measurement& result);

}  // namespace aliascope
