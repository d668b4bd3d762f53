#pragma once

#include <vector>

namespace aliascope {

// A sawtooth whose jumps are steps of a steep low-pass, so that it holds nothing near half the rate.
class Saw {
 public:
  Saw();

  // In cycles a sample.
  double next(double frequency) noexcept;

 private:
  [[nodiscard]] double rounding_at(double samples_after_jump) const noexcept;

  std::vector<double> step_;
  double reach_, phase_ = 0.5;
};

}  // namespace aliascope
