#include "files/sound_reader.hpp"

#include <algorithm>
#include <array>
#include "adaa/settings.hpp"
#include "base/errors.hpp"
#include "files/wav_header.hpp"

namespace aliascope {

namespace {

constexpr std::int64_t endless = std::int64_t{1} << 60;

void check_limits(const std::string& name, int channels, int rate_hz) {
  if (channels > max_channels)
    throw WorkError("{} has {} channels; the limit is {}", name, channels, max_channels);
  if (rate_hz < adaa::rate_range_hz.min || rate_hz > adaa::rate_range_hz.max)
    throw WorkError("{} has a rate of {} Hz; convert it to one from 8000 to 384000 Hz", name, rate_hz);
}

// libsndfile shortens such a file to what is there, and says so only in its log.
bool log_tells_of_a_cut(SNDFILE* file) {
  std::array<char, 8192> storage{};
  sf_command(file, SFC_GET_LOG_INFO, storage.data(), storage.size());
  const std::string_view log = storage.data();
  const auto corrected = [&](std::string_view chunk) {
    const std::size_t start = log.find(chunk);
    return start != log.npos && log.find("(should be", start) < log.find('\n', start);
  };
  return corrected("SSND :") || corrected("data :");
}

// The last page of a whole Ogg stream says that it is the last.
bool is_unfinished_ogg(ByteSource& source) {
  constexpr std::int64_t longest_page = 65307, end_of_stream = 4;
  if (source.take(4) != "OggS") return false;
  source.skip(std::max<std::int64_t>(source.size() - longest_page, 0) - source.position());
  const std::string tail = source.take(longest_page);
  const std::size_t page = tail.rfind("OggS");
  return page == std::string::npos || page + 5 >= tail.size() || (tail[page + 5] & end_of_stream) == 0;
}

}  // namespace

SoundReader::SoundReader(const std::string& path, Access access) : source_(path) {
  if (access == Access::any_order) source_.spool();
  if (!open_plain_wav()) open_other();
}

bool SoundReader::open_plain_wav() {
  const auto header = read_wav_header(source_);
  if (!header) return false;
  check_limits(source_.name(), header->channels, header->rate_hz);
  const std::int64_t present =
      source_.is_pipe() ? endless : std::max<std::int64_t>(source_.size() - source_.position(), 0);
  const std::int64_t bytes = std::min(header->data_bytes.value_or(present), present);
  cut_short_ = header->data_bytes > present;
  frames_ = bytes == endless ? 0 : bytes / header->frame_bytes;
  unused_top_bits_ = header->unused_top_bits;
  info_ = {0, header->rate_hz, header->channels, SF_FORMAT_RAW | SF_ENDIAN_LITTLE | header->encoding, 0, 0};
  file_.reset(source_.open_rest(bytes, info_));
  if (!file_) throw WorkError("cannot read {}: {}", source_.name(), sf_strerror(nullptr));
  return true;
}

void SoundReader::open_other() {
  source_.spool();
  cut_short_ = is_unfinished_ogg(source_);
  source_.spool();
  if (source_.size() == 0) throw WorkError("cannot read {}: it is empty; name a sound file", source_.name());
  file_.reset(source_.open_rest(source_.size(), info_));
  if (!file_) {
    std::string cause = sf_strerror(nullptr);
    if (cause.ends_with('.')) cause.pop_back();
    throw WorkError("cannot read {}: {}; use a WAV, AIFF, FLAC, Ogg or MP3 file", source_.name(), cause);
  }
  check_limits(source_.name(), info_.channels, info_.samplerate);
  frames_ = info_.frames > 0 && info_.frames < endless ? info_.frames : 0;
  cut_short_ = cut_short_ || log_tells_of_a_cut(file_.get());
}

std::size_t SoundReader::read(std::span<float> interleaved) {
  const auto wanted = static_cast<sf_count_t>(interleaved.size() / channels());
  sf_count_t count = 0;
  if (unused_top_bits_ == 0) {
    count = sf_readf_float(file_.get(), interleaved.data(), wanted);
  } else {
    integers_.resize(interleaved.size());
    count = sf_readf_int(file_.get(), integers_.data(), wanted);
    std::ranges::transform(integers_, interleaved.begin(),
                           [&](int word) { return static_cast<float>(word << unused_top_bits_) * 0x1p-31F; });
  }
  source_.throw_if_failed();
  count = std::max<sf_count_t>(count, 0);
  position_ += count;
  // The length of an MP3 may be an estimate.
  const std::uint64_t slack = (info_.format & SF_FORMAT_TYPEMASK) == SF_FORMAT_MPEG ? 4096 : 0;
  if (count == 0 && position_ + slack < frames_) cut_short_ = true;
  return static_cast<std::size_t>(count);
}

void SoundReader::seek(std::uint64_t frame) {
  if (frame == position_) return;
  // A decoder that has run into a cut may refuse to move, and is then opened again.
  if (sf_seek(file_.get(), static_cast<sf_count_t>(frame), SEEK_SET) < 0) {
    file_.reset();
    info_ = {};
    source_.spool();
    if (!open_plain_wav()) open_other();
    frame = 0;
  }
  position_ = frame;
}

std::string SoundReader::warning() const {
  return cut_short_ ? source_.name() + " is cut short; the samples that are there are used" : "";
}

}  // namespace aliascope
