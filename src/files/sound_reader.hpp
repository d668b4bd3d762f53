#pragma once

#include <sndfile.h>

#include <cstddef>
#include <memory>
#include <span>
#include <string>

namespace aliascope {

inline constexpr int max_channels = 64;

// Reads a sound file as interleaved floats, in constant memory. Failures are WorkErrors that name it.
class SoundReader {
 public:
  explicit SoundReader(const std::string& path);

  [[nodiscard]] int rate_hz() const { return info_.samplerate; }
  [[nodiscard]] std::size_t channels() const { return static_cast<std::size_t>(info_.channels); }

  // Returns the number of frames read, which is 0 at the end.
  std::size_t read(std::span<float> interleaved);

 private:
  SF_INFO info_{};
  std::unique_ptr<SNDFILE, decltype(&sf_close)> file_;
};

}  // namespace aliascope
