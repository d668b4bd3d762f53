#pragma once

#include <sndfile.h>

#include <filesystem>
#include <string_view>
#include "files/decoders/byte_source.hpp"
#include "files/metadata.hpp"

namespace aliascope {

// A file that libsndfile writes through us. On its own it overlooks a failure in FLAC's last block.
class ByteSink {
 public:
  explicit ByteSink(const std::filesystem::path& path);
  ByteSink(const ByteSink&) = delete;

  // Null if it fails. This object must outlive the result.
  SNDFILE* open(SF_INFO& info);

  // Adds them to the end of a finished WAV, RF64 or AIFF.
  void append_chunks(const std::vector<Chunk>& chunks);

  // The errno of the first failure, or 0.
  [[nodiscard]] int error() const { return error_; }

 private:
  sf_count_t seek(sf_count_t offset, int whence);
  sf_count_t write(std::string_view bytes);

  FileHandle file_;
  sf_count_t position_ = 0, size_ = 0;
  int error_;
};

}  // namespace aliascope
