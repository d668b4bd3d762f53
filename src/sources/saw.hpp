#pragma once

#include <vector>

namespace aliascope {

// A sawtooth made by BLEP (band-limited step): around each jump of the naive wave it adds the difference
// between a steep low-pass's step response and a sharp step, so that nothing is left near half the rate.
class Saw {
 public:
  Saw();

  // In cycles a sample.
  double next(double frequency) noexcept;

 private:
  [[nodiscard]] double blep_residual(double samples_after_jump) const noexcept;

  std::vector<double> step_;  // the band-limited step, finely sampled
  double reach_;              // how many samples it extends to each side of a jump
  double phase_ = 0.5;
};

}  // namespace aliascope
