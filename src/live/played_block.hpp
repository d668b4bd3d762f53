#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

namespace aliascope {

// What went into the chain and what was listened to, before the boost and the volume.
struct PlayedBlock {
  static constexpr std::size_t capacity = 64;

  std::uint64_t position = 0;  // of the first frame; a jump shows that blocks were dropped
  std::size_t frames = 0;
  double rate_hz = 0;
  std::array<float, capacity> input{}, output{};
};

}  // namespace aliascope
