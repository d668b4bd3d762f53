#pragma once

#include <memory>
#include <set>
#include <span>
#include "files/decoders/byte_source.hpp"
#include "files/metadata.hpp"

namespace aliascope {

// One kind of sound file. It reads from a ByteSource, which must outlive it.
class Decoder {
 public:
  virtual ~Decoder() = default;

  // Interleaved, in WAV's order of channels. Returns the number of frames, which is 0 at the end.
  virtual std::size_t read(std::span<float> samples) = 0;

  // Returns false if it cannot, and must be opened again.
  virtual bool seek(std::uint64_t frame) = 0;

  int rate_hz = 0, channels = 0;
  std::uint64_t frames = 0;  // 0 if not known
  Metadata metadata;
  std::set<std::string> warnings;  // each follows the file's name; more may come while reading
};

inline constexpr const char* cut_short = "is cut short; the samples that are there are used";
inline constexpr const char* format_changes =
    "changes its rate, channels or format on the way, and only the part before that is used; convert it with "
    "ffmpeg";

// Each returns null if the file is not of its kind. All but the first need a source that is no pipe.
std::unique_ptr<Decoder> open_plain_wav(ByteSource& source);
std::unique_ptr<Decoder> open_mp3(ByteSource& source);
std::unique_ptr<Decoder> open_with_sndfile(ByteSource& source);

// The last resort. Throws a WorkError that names the codec and the way out.
std::unique_ptr<Decoder> open_with_ffmpeg(ByteSource& source);

}  // namespace aliascope
