#pragma once

#include <cstdint>
#include <optional>
#include "files/byte_source.hpp"

namespace aliascope {

// libsndfile trusts a WAV's sizes, which recorders that stream or crash leave wrong, and misreads
// 24 bits in 4 bytes. So the header of a plain WAV or RF64 is read here, and the rest as raw samples.
struct WavHeader {
  int rate_hz = 0, channels = 0;
  int encoding = 0;  // libsndfile's subformat
  std::int64_t frame_bytes = 0;
  int unused_top_bits = 0;
  std::optional<std::int64_t> data_bytes;  // nothing if the header does not really say
};

// Leaves the source at the first sample. Returns nothing for any other kind of file.
std::optional<WavHeader> read_wav_header(ByteSource& source);

}  // namespace aliascope
