// What can be said of a spectrum when the input is one sine.
#pragma once

#include <optional>
#include "adaa/settings.hpp"
#include "analysis/spectrum.hpp"

namespace aliascope {

// The lowest harmonic that folds to within `tolerance_hz` of `alias_hz` under these settings.
std::optional<int> folded_harmonic(double alias_hz, double tolerance_hz, double tone_hz,
                                   const adaa::Settings& settings, double rate_hz);

// The harmonics up to 20 kHz over the fundamental, in amplitude. Nothing if the fundamental is missing,
// or too low for the bins to part its harmonics.
std::optional<double> thd_percent(const Spectrum& clean, double tone_hz);

}  // namespace aliascope
