#pragma once

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <utility>

#include "devices/stream.hpp"

namespace aliascope {

// Notices that a stream has stopped calling back, which RtAudio does not report.
class Watchdog {
 public:
  // Call it every few milliseconds, with the frames played so far. A device that is waking gets longer.
  bool has_stopped(std::uint64_t frames, bool is_starting, const StreamInfo& stream) {
    const double patience_seconds =
        std::max(is_starting ? 2.5 : 0.6, 2.5 * stream.buffer_frames / stream.rate_hz);
    const Clock::time_point now = Clock::now();
    // A long pause between calls was a suspend of the whole program, and is not held against the stream.
    quiet_ += std::min<Seconds>(now - std::exchange(last_look_, now), Seconds(0.05));
    if (std::exchange(frames_, frames) != frames) quiet_ = {};
    return quiet_.count() > patience_seconds;
  }

 private:
  using Clock = std::chrono::steady_clock;
  using Seconds = std::chrono::duration<double>;

  Clock::time_point last_look_ = Clock::now();
  Seconds quiet_{0};
  std::uint64_t frames_ = 0;
};

}  // namespace aliascope
