#pragma once

#include <sndfile.h>

#include <string>

#include "support/signals.hpp"

namespace support {

struct Sound {
  Signal samples;  // interleaved
  int channels = 1;
  int rate_hz = 48000;
  int format = SF_FORMAT_WAV | SF_FORMAT_FLOAT;

  [[nodiscard]] Signal channel(int index) const;
};

void write_sound(const std::string& path, const Sound& sound);
Sound read_sound(const std::string& path);

Sound stereo(const Signal& left, const Signal& right);

}  // namespace support
