#pragma once

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <utility>
#include "live/stream.hpp"

namespace aliascope {

// Notices that a stream has stopped calling back, which RtAudio does not report.
class Watchdog {
 public:
  // Call it every few milliseconds.
  bool has_stopped(const Stream& stream) {
    const Clock::time_point now = Clock::now();
    // A long pause between calls was a suspend of the whole program, and is not held against the stream.
    quiet_ += std::min<Seconds>(now - std::exchange(last_look_, now), Seconds(0.05));
    const std::uint64_t frames = stream.engine->counters.frames;
    if (std::exchange(frames_, frames) != frames) quiet_ = {};
    const double rate_hz = stream.info.rate_hz;
    // PulseAudio takes the first buffers at once, and may then pause for as long as an idle sink sleeps.
    const bool starting = frames == 0 || (stream.info.api == Api::pulse &&
                                          static_cast<double>(frames) < 2 * stream.info.latency_frames);
    const double patience = std::max(starting ? 2.5 : 0.6, 2.5 * stream.info.buffer_frames / rate_hz);
    return stream.failed() || quiet_.count() > patience;
  }

 private:
  using Clock = std::chrono::steady_clock;
  using Seconds = std::chrono::duration<double>;

  Clock::time_point last_look_ = Clock::now();
  Seconds quiet_{0};
  std::uint64_t frames_ = 0;
};

}  // namespace aliascope
