#pragma once

#include <span>

namespace aliascope {

// The presets that are built in.
struct Lesson {
  const char *title, *teaches, *preset;
};

std::span<const Lesson> lessons();

}  // namespace aliascope
