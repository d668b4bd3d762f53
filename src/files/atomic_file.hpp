#pragma once

#include <filesystem>
#include <string_view>

namespace aliascope {

// A new version of a file, written beside it and put in its place only when complete.
// Unless commit() is called, the old file stays and nothing is left behind.
class AtomicFile {
 public:
  explicit AtomicFile(const std::filesystem::path& target);
  AtomicFile(const AtomicFile&) = delete;
  AtomicFile& operator=(const AtomicFile&) = delete;
  ~AtomicFile();

  // Where to write.
  [[nodiscard]] const std::filesystem::path& path() const { return draft_; }
  void commit();

 private:
  std::filesystem::path target_, draft_;
};

void write_file(const std::filesystem::path& path, std::string_view contents);

// Creates an empty file of that name or, if it is taken, NAME-2.EXT, NAME-3.EXT and so on.
std::filesystem::path create_numbered_file(const std::filesystem::path& path);

}  // namespace aliascope
