#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <vector>
#include "files/decoders/decoder.hpp"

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

  [[nodiscard]] int rate_hz() const { return decoder_->rate_hz; }
  [[nodiscard]] std::size_t channels() const { return static_cast<std::size_t>(decoder_->channels); }

  // As far as is known; 0 if it is not.
  [[nodiscard]] std::uint64_t frames() const { return decoder_->frames; }

  // Returns the number of frames read, which is 0 at the end.
  std::size_t read(std::span<float> interleaved);
  void seek(std::uint64_t frame);

  // Lets go of the file, so that Windows can replace it. Nothing may be read afterwards.
  void close() { source_.close(); }

  [[nodiscard]] const std::string& name() const { return source_.name(); }

  // Of a pipe, some of it arrives only after the last sample.
  [[nodiscard]] const Metadata& metadata() const { return decoder_->metadata; }

  // What is missing or was skipped, each told once. Some of it shows only at the file's end.
  std::vector<std::string> take_warnings();

 private:
  void open();

  ByteSource source_;
  std::unique_ptr<Decoder> decoder_;
  std::uint64_t position_ = 0;
  std::set<std::string> told_;
};

}  // namespace aliascope
