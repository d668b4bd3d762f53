#pragma once

#include <random>

#include "settings/fields.hpp"

namespace support {

// Sets one field, picked at random, to a random value within its range.
inline void change_at_random(aliascope::Patch& patch, std::mt19937& random) {
  const aliascope::Field& field = aliascope::fields()[random() % aliascope::fields().size()];
  const auto [low, high] = field.range;
  field.set(patch, field.kind == aliascope::Field::Kind::number
                       ? std::uniform_real_distribution(low, high)(random)
                       : std::uniform_int_distribution(0, static_cast<int>(high))(random));
}

}  // namespace support
