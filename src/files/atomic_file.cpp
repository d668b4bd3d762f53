#include "files/atomic_file.hpp"

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <fstream>
#include <random>

#include "base/errors.hpp"
#include "base/platform.hpp"
#include "base/supervision.hpp"

namespace aliascope {

namespace fs = std::filesystem;

namespace {

WorkError cannot_write(const fs::path& path, std::string_view cause) {
  return WorkError("cannot write '{}': {}; choose another place", path.string(), cause);
}

// Returns false if the name is taken.
bool create_new_file(const fs::path& path, const fs::path& shown_as) {
  if (platform::create_new_file(path)) return true;
  if (errno == EEXIST) return false;
  throw cannot_write(shown_as, std::strerror(errno));
}

}  // namespace

fs::path create_numbered_file(const fs::path& path) {
  fs::path free = path;
  for (int number = 2; !create_new_file(free, free); ++number)
    free =
        path.parent_path() / fmt::format("{}-{}{}", path.stem().string(), number, path.extension().string());
  return free;
}

AtomicFile::AtomicFile(const fs::path& target) : target_(target) {
  std::error_code error;
  if (fs::is_directory(target, error)) throw cannot_write(target, "it is a folder");
  if (fs::exists(target, error) && !fs::is_regular_file(target, error)) {
    draft_ = target;  // a device or a pipe is written to, never replaced
    return;
  }
  if (fs::is_symlink(target, error) && fs::exists(target, error)) target_ = fs::canonical(target);
  std::random_device random;
  do {
    draft_ = target_.parent_path() / fmt::format(".aliascope-{:08x}.part", random());
  } while (!create_new_file(draft_, target));
  supervision::tell_of_draft(draft_);
}

AtomicFile::~AtomicFile() {
  std::error_code ignored;
  if (draft_ != target_) fs::remove(draft_, ignored);
}

void AtomicFile::commit() {
  if (draft_ == target_) return;
  if (!platform::sync_to_disk(draft_)) throw cannot_write(target_, std::strerror(errno));
  std::error_code error;
  if (const auto old = fs::status(target_, error); fs::exists(old))
    fs::permissions(draft_, old.permissions(), error);
  fs::rename(draft_, target_, error);
  // On Windows this code is all that the library makes of a file in use.
  if (error == std::errc::io_error)
    throw cannot_write(target_, "it is in use or read-only, its name is not allowed, or the disk fails");
  if (error) throw cannot_write(target_, error.message());
  draft_ = target_;
}

void write_file(const fs::path& path, std::string_view contents) {
  AtomicFile replacement(path);
  std::ofstream file(replacement.path(), std::ios::binary);
  file << contents;
  file.close();
  if (!file) throw cannot_write(path, std::strerror(errno));
  replacement.commit();
}

}  // namespace aliascope
