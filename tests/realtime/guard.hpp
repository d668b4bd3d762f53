#pragma once

#include <functional>
#include <string>

namespace support {

// Runs `work`, and returns the name of the first thing it did that an audio callback must not:
// allocate, free, lock, wait or print. Empty if there was none.
std::string realtime_violation(const std::function<void()>& work);

}  // namespace support
