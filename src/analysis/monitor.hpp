#pragma once

#include <span>

#include "analysis/fft.hpp"
#include "analysis/history.hpp"
#include "analysis/spectrum.hpp"

namespace aliascope {

// Turns the played samples into what the window draws.
class Monitor {
 public:
  explicit Monitor(double rate_hz);

  void feed(std::span<const float> input, std::span<const float> output);

  // Brings the spectrum up to date with what was fed.
  void refresh();

  [[nodiscard]] double rate_hz() const { return spectrum_.rate_hz; }
  [[nodiscard]] std::span<const float> input() const { return input_.latest(); }
  [[nodiscard]] std::span<const float> output() const { return output_.latest(); }
  [[nodiscard]] const Spectrum& spectrum() const { return spectrum_; }

 private:
  History input_, output_;
  PowerFft fft_;
  Spectrum spectrum_;
};

}  // namespace aliascope
