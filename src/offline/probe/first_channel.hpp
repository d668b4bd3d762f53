#pragma once

#include <fstream>
#include "base/scratch_folder.hpp"
#include "files/sound_reader.hpp"

namespace aliascope {

// A sound file's first channel, copied to a temporary file so that many places in it can be read at once.
class FirstChannel {
 public:
  explicit FirstChannel(SoundReader& reader);

  // Outside the sound there is silence, and so there is in place of NaN.
  void read(std::int64_t start, std::span<float> samples);

  [[nodiscard]] std::uint64_t frames() const { return frames_; }
  [[nodiscard]] float peak() const { return peak_; }
  [[nodiscard]] std::uint64_t non_finite_samples() const { return non_finite_; }

 private:
  ScratchFolder folder_;
  std::fstream file_;
  std::uint64_t frames_ = 0, non_finite_ = 0;
  float peak_ = 0;
};

}  // namespace aliascope
