#pragma once

#include <vector>
#include "adaa/settings.hpp"

namespace adaa::detail {

// Finds the gain that gives a -18 dBFS sine its RMS back, from the curve alone.
class AutoGain {
 public:
  AutoGain();

  [[nodiscard]] double operator()(const Settings& settings) noexcept;

 private:
  std::vector<double> sine_, x_, y_;
};

}  // namespace adaa::detail
