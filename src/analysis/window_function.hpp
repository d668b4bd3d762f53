#pragma once

#include <cstddef>
#include <vector>

namespace aliascope {

enum class WindowFunction { low_leakage, blackman_harris, hann, flat_top };

std::vector<double> make_window(WindowFunction function, std::size_t size);

// The amplitude that a sine shows in a bin `offset_bins` away from it, relative to its own.
double window_response(WindowFunction function, double offset_bins);

}  // namespace aliascope
