#include "files/decoders/byte_source.hpp"

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <filesystem>
#include <limits>
#include <vector>
#include "base/errors.hpp"
#include "base/platform.hpp"

namespace aliascope {

namespace {

int close_unless_stdin(std::FILE* file) { return file == stdin ? 0 : std::fclose(file); }

}  // namespace

ByteSource::ByteSource(const std::string& path)
    : name_(path == "-" ? "standard input" : "'" + path + "'"),
      file_(path == "-" ? stdin : platform::open_file(path, "rb"), close_unless_stdin) {
  const int cause = errno;
  std::error_code error;
  if (path == "-") return;
  if (std::filesystem::is_directory(path, error))
    throw WorkError("cannot read {}: it is a folder; name a sound file", name_);
  if (!file_) throw WorkError("cannot read {}: {}; check the name", name_, std::strerror(cause));
  if (const auto size = std::filesystem::file_size(path, error); !error)
    size_ = static_cast<std::int64_t>(size);
}

ByteSource::ByteSource(FileHandle file, std::string name) : name_(std::move(name)), file_(std::move(file)) {
  fseeko(file_.get(), 0, SEEK_END);
  size_ = ftello(file_.get());
  std::rewind(file_.get());
}

std::string ByteSource::take_at(std::int64_t position, std::size_t count) {
  skip(std::max<std::int64_t>(position, 0) - position_);
  return take(count);
}

std::size_t ByteSource::read(void* to, std::size_t count) {
  // A signal ends a read from a silent pipe, and it is not tried again.
  const std::size_t got = is_pipe() && platform::stop_requested() ? 0 : std::fread(to, 1, count, file_.get());
  if (got < count && std::ferror(file_.get()) != 0) error_ = errno;
  position_ += static_cast<std::int64_t>(got);
  return got;
}

void ByteSource::throw_if_failed() const {
  if (is_pipe() && platform::stop_requested()) throw WorkError("interrupted while reading {}", name_);
  if (error_ != 0) throw WorkError("cannot read {}: {}", name_, std::strerror(error_));
}

std::string ByteSource::take(std::size_t count) {
  std::string bytes(count, '\0');
  bytes.resize(read(bytes.data(), count));
  throw_if_failed();
  if (is_pipe()) taken_ += bytes;
  return bytes;
}

void ByteSource::skip(std::int64_t count) {
  if (is_pipe())
    take(static_cast<std::size_t>(count));
  else
    fseeko(file_.get(), position_ += count, SEEK_SET);
}

void ByteSource::spool() {
  if (is_pipe()) {
    decltype(file_) copy(platform::temporary_file(), close_unless_stdin);
    for (std::string bytes = std::move(taken_);; bytes.resize(read(bytes.data(), bytes.size()))) {
      throw_if_failed();
      if (!copy || std::fwrite(bytes.data(), 1, bytes.size(), copy.get()) != bytes.size() ||
          std::fflush(copy.get()) != 0)
        throw WorkError("cannot keep a temporary copy of {}: {}; save it as a file first", name_,
                        std::strerror(errno));
      if (std::feof(file_.get()) != 0) break;
      bytes.resize(65536);
    }
    size_ = position_;
    file_ = std::move(copy);
  }
  skip(-position_);
}

sf_count_t ByteSource::seek(sf_count_t offset, int whence) {
  const std::int64_t target = offset + (whence == SEEK_SET ? begin_ : whence == SEEK_CUR ? position_ : end_);
  if (target < begin_ || (is_pipe() && target != position_)) return -1;
  skip(target - position_);
  return position_ - begin_;
}

SNDFILE* ByteSource::open_rest(std::int64_t length, SF_INFO& info) {
  begin_ = position_;
  end_ = begin_ + length;
  static constexpr auto self = [](void* user) { return static_cast<ByteSource*>(user); };
  static SF_VIRTUAL_IO calls{
      .get_filelen = [](void* user) -> sf_count_t { return self(user)->end_ - self(user)->begin_; },
      .seek = [](sf_count_t offset, int whence, void* user) { return self(user)->seek(offset, whence); },
      .read =
          [](void* to, sf_count_t count, void* user) {
            const auto left = std::clamp<sf_count_t>(self(user)->end_ - self(user)->position_, 0, count);
            return static_cast<sf_count_t>(self(user)->read(to, static_cast<std::size_t>(left)));
          },
      .write = nullptr,
      .tell = [](void* user) -> sf_count_t { return self(user)->position_ - self(user)->begin_; }};
  return sf_open_virtual(&calls, SFM_READ, &info, this);
}

}  // namespace aliascope
