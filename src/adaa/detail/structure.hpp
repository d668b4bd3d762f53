#pragma once

#include "adaa/shapes.hpp"

namespace adaa::detail {

// The settings that cannot be ramped, and are crossfaded instead.
struct Structure {
  Shape shape = Shape::tanh;
  Method method = Method::adaa2;

  bool operator==(const Structure&) const = default;
};

}  // namespace adaa::detail
