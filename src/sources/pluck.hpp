#pragma once

#include <array>
#include <cstddef>

namespace aliascope {

// A stiff string that plays a short phrase, as a sum of decaying partials well below half the rate.
class Pluck {
 public:
  explicit Pluck(double rate_hz) noexcept : rate_hz_(rate_hz) {}

  double next() noexcept;

 private:
  // y[n] = feedback * y[n-1] - damping * y[n-2]
  struct Partial {
    double value = 0, previous = 0, feedback = 0, damping = 0;
  };

  void begin_note() noexcept;

  double rate_hz_;
  std::array<Partial, 32> partials_;
  std::size_t next_note_ = 0, age_ = 0, length_ = 0;
};

}  // namespace aliascope
