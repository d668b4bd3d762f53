#pragma once

#include <span>

namespace aliascope {

// The presets that are built in.
struct Lesson {
  const char *title, *teaches, *preset;
  bool shows_response = false;  // in the waveform's place
};

std::span<const Lesson> lessons();

}  // namespace aliascope
