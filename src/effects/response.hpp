#pragma once

#include <optional>
#include <span>
#include "adaa/settings.hpp"

namespace aliascope {

// The small-signal gain at 10 kHz relative to 100 Hz; nothing if small signals do not pass.
std::optional<double> treble_gain_db(const adaa::Settings& settings, double rate_hz);

// y = f(x): the curve alone, with no drive or bias.
void transfer_curve(const adaa::Settings& settings, std::span<const float> x, std::span<float> y);

}  // namespace aliascope
