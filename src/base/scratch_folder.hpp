#pragma once

#include <filesystem>
#include <random>
#include "base/errors.hpp"

namespace aliascope {

// A new, private folder among the temporary files, which goes with this object.
class ScratchFolder {
 public:
  ScratchFolder() {
    namespace fs = std::filesystem;
    std::random_device random;
    std::error_code error;
    const fs::path parent = fs::temp_directory_path(error);
    do path_ = parent / fmt::format("aliascope-{:08x}{:08x}", random(), random());
    while (!error && !fs::create_directory(path_, error));
    if (error) throw WorkError("cannot make a temporary folder: {}; check TMPDIR", error.message());
    fs::permissions(path_, fs::perms::owner_all, error);
  }
  ScratchFolder(const ScratchFolder&) = delete;
  ~ScratchFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
  }

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }

 private:
  std::filesystem::path path_;
};

}  // namespace aliascope
