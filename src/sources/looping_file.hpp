#pragma once

#include <soxr.h>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>
#include "files/sound_reader.hpp"

namespace aliascope {

// A file's channels mixed into one, unless they would cancel; repeated for ever, at the rate that is asked
// for.
class LoopingFile {
 public:
  // Throws a WorkError if the file cannot be read, or holds no sound.
  explicit LoopingFile(const std::string& path);

  void restart(double seconds, double rate_hz);

  // Fills all of `samples`. restart() must have been called.
  void read(std::span<float> samples);

  [[nodiscard]] double length_seconds() const { return static_cast<double>(frames_) / reader_.rate_hz(); }
  std::vector<std::string> take_warnings();

 private:
  void refill();
  void check_for_cancelling();

  std::string path_;
  SoundReader reader_;
  std::uint64_t frames_, position_ = 0;
  std::unique_ptr<soxr, decltype(&soxr_delete)> converter_{nullptr, soxr_delete};
  std::vector<float> buffer_;
  std::span<float> unread_;
  std::optional<std::size_t> only_channel_;
  std::vector<std::string> notes_;
};

}  // namespace aliascope
