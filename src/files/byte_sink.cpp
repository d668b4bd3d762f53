#include "files/byte_sink.hpp"

#include <algorithm>
#include <cerrno>
#include "base/platform.hpp"
#include "files/bytes.hpp"

namespace aliascope {

ByteSink::ByteSink(const std::filesystem::path& path)
    : file_(platform::open_file(path, "w+b"), std::fclose), error_(file_ ? 0 : errno) {
  if (file_) std::setvbuf(file_.get(), nullptr, _IONBF, 0);  // a failure must show at the write that met it
}

sf_count_t ByteSink::seek(sf_count_t offset, int whence) {
  const sf_count_t target = offset + (whence == SEEK_SET ? 0 : whence == SEEK_CUR ? position_ : size_);
  return fseeko(file_.get(), target, SEEK_SET) == 0 ? position_ = target : -1;
}

sf_count_t ByteSink::write(std::string_view bytes) {
  const std::size_t written = std::fwrite(bytes.data(), 1, bytes.size(), file_.get());
  if (written < bytes.size() && error_ == 0) error_ = errno;
  size_ = std::max(size_, position_ += static_cast<sf_count_t>(written));
  return static_cast<sf_count_t>(written);
}

SNDFILE* ByteSink::open(SF_INFO& info) {
  static constexpr auto self = [](void* user) { return static_cast<ByteSink*>(user); };
  static SF_VIRTUAL_IO calls{
      .get_filelen = [](void* user) { return self(user)->size_; },
      .seek = [](sf_count_t offset, int whence, void* user) { return self(user)->seek(offset, whence); },
      .read = [](void*, sf_count_t, void*) -> sf_count_t { return 0; },
      .write =
          [](const void* from, sf_count_t count, void* user) {
            return self(user)->write({static_cast<const char*>(from), static_cast<std::size_t>(count)});
          },
      .tell = [](void* user) { return self(user)->position_; }};
  return file_ ? sf_open_virtual(&calls, SFM_WRITE, &info, this) : nullptr;
}

void ByteSink::append_chunks(const std::vector<Chunk>& chunks) {
  std::string form(4, '\0');
  if (chunks.empty() || seek(0, SEEK_SET) != 0 ||
      std::fread(form.data(), 1, form.size(), file_.get()) != form.size())
    return;
  const auto number = form == "FORM" ? to_big_endian : to_little_endian;
  seek(0, SEEK_END);
  write(std::string(size_ % 2, '\0'));
  for (const auto& [id, body] : chunks)
    write(id + number(body.size(), 4).append(body).append(body.size() % 2, '\0'));
  // The size of the whole: an RF64 keeps it in its first chunk.
  seek(form == "RF64" ? 20 : 4, SEEK_SET);
  write(number(size_ - 8, form == "RF64" ? 8 : 4));
}

}  // namespace aliascope
