// The settings of the signal chain.
#pragma once

#include "adaa/shapes.hpp"

namespace adaa {

struct Range {
  double min, max;
};

inline constexpr Range rate_range_hz{8000, 384000};
inline constexpr Range drive_range_db{-24, 60};
inline constexpr Range gain_range_db{-60, 24};

/// A number outside its range is clamped to it, and a NaN is read as the default.
struct Settings {
  Shape shape = Shape::tanh;
  Method method = Method::adaa2;
  double drive_db = 20;  ///< Gain before the curve.
  double gain_db = 0;    ///< Gain at the end of the chain.

  bool operator==(const Settings&) const = default;
};

}  // namespace adaa
