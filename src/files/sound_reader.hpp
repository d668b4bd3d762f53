#pragma once

#include <sndfile.h>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <vector>
#include "files/byte_source.hpp"

namespace aliascope {

inline constexpr int max_channels = 64;

// Reads a sound file as interleaved floats, in constant memory. Failures are WorkErrors that name it.
class SoundReader {
 public:
  // With `once`, a WAV in a pipe is read as it comes; otherwise a pipe is copied to a temporary file.
  enum class Access { any_order, once };

  // "-" is standard input.
  explicit SoundReader(const std::string& path, Access access = Access::any_order);
  SoundReader(const SoundReader&) = delete;
  SoundReader& operator=(const SoundReader&) = delete;

  [[nodiscard]] int rate_hz() const { return info_.samplerate; }
  [[nodiscard]] std::size_t channels() const { return static_cast<std::size_t>(info_.channels); }

  // As far as is known; 0 if it is not.
  [[nodiscard]] std::uint64_t frames() const { return frames_; }

  // Returns the number of frames read, which is 0 at the end.
  std::size_t read(std::span<float> interleaved);
  void seek(std::uint64_t frame);

  // Says if the file is cut short, which may show only at its end. Otherwise empty.
  [[nodiscard]] std::string warning() const;

 private:
  bool open_plain_wav();
  void open_other();

  ByteSource source_;
  SF_INFO info_{};
  std::unique_ptr<SNDFILE, decltype(&sf_close)> file_{nullptr, sf_close};
  std::uint64_t frames_ = 0, position_ = 0;
  int unused_top_bits_ = 0;
  std::vector<int> integers_;
  bool cut_short_ = false;
};

}  // namespace aliascope
