#include "analysis/monitor.hpp"

namespace aliascope {

Monitor::Monitor(double rate_hz)
    : input_(65536),
      output_(65536),
      fft_(make_window(WindowFunction::low_leakage, 8192)),
      spectrum_{{}, rate_hz} {}

void Monitor::feed(std::span<const float> input, std::span<const float> output) {
  input_.append(input);
  output_.append(output);
}

void Monitor::refresh() {
  const auto power = fft_(output());
  spectrum_.power.assign(power.begin(), power.end());
}

}  // namespace aliascope
