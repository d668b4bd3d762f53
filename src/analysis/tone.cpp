#include "analysis/tone.hpp"

#include <cmath>
#include <numbers>
#include "dsp/ramp.hpp"

namespace aliascope {

std::vector<float> samples_of(const Tone& tone, std::size_t count) {
  std::vector<float> x(count);
  const double peak = adaa::dsp::db_to_gain(tone.level_db);
  for (std::size_t n = 0; n < count; ++n)
    x[n] = static_cast<float>(
        peak * std::sin(2 * std::numbers::pi * tone.freq_hz / tone.rate_hz * static_cast<double>(n)));
  return x;
}

}  // namespace aliascope
