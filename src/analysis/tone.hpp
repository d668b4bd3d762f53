#pragma once

#include <vector>

namespace aliascope {

struct Tone {
  double freq_hz = 2500, level_db = 0, rate_hz = 48000;
};

std::vector<float> samples_of(const Tone& tone, std::size_t count);

}  // namespace aliascope
