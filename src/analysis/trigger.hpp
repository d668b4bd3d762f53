#pragma once

#include <optional>
#include <span>

namespace aliascope {

// The position of a recent rising zero crossing with at least `after` samples behind it. It is
// found between samples, so that a tone stands still whatever its period.
std::optional<double> find_trigger(std::span<const float> samples, std::size_t after);

}  // namespace aliascope
