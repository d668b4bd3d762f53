#include "files/wav_header.hpp"

#include <array>
#include <string_view>

namespace aliascope {

namespace {

constexpr std::int64_t longest_header_in_a_pipe = 1 << 22;

std::int64_t number_at(std::string_view bytes, std::size_t offset, std::size_t size) {
  std::uint64_t value = 0;
  for (std::size_t i = size; i-- > 0;)
    value = value << 8 | (offset + i < bytes.size() ? static_cast<unsigned char>(bytes[offset + i]) : 0);
  return static_cast<std::int64_t>(value);
}

std::optional<WavHeader> from_format_chunk(std::string_view chunk) {
  constexpr int pcm = 1, ieee_float = 3, extensible = 0xFFFE;
  const bool is_extensible = number_at(chunk, 0, 2) == extensible;
  const std::int64_t tag = number_at(chunk, is_extensible ? 24 : 0, 2), bits = number_at(chunk, 14, 2);
  WavHeader header;
  header.channels = static_cast<int>(number_at(chunk, 2, 2));
  header.rate_hz = static_cast<int>(number_at(chunk, 4, 4));
  header.frame_bytes = number_at(chunk, 12, 2);
  if (header.channels == 0 || header.frame_bytes % header.channels != 0) return {};
  const std::int64_t width = header.frame_bytes / header.channels;
  const bool low_24_of_32 = tag == pcm && !is_extensible && bits == 24 && width == 4;
  if (width != (bits + 7) / 8 && !low_24_of_32) return {};
  header.unused_top_bits = low_24_of_32 ? 8 : 0;
  constexpr std::array by_width{SF_FORMAT_PCM_U8, SF_FORMAT_PCM_16, SF_FORMAT_PCM_24, SF_FORMAT_PCM_32};
  if (tag == pcm && width >= 1 && width <= 4) header.encoding = by_width[width - 1];
  if (tag == ieee_float && (width == 4 || width == 8))
    header.encoding = width == 4 ? SF_FORMAT_FLOAT : SF_FORMAT_DOUBLE;
  return header.encoding != 0 ? std::optional(header) : std::nullopt;
}

// Streaming recorders write 0, or a size just under 2 or 4 GiB.
bool is_placeholder(std::int64_t size, std::int64_t riff_end, const ByteSource& source) {
  if (size == 0) return riff_end <= source.position() || riff_end != source.size();
  const bool near_limit =
      (size >= 0x7FFF0000 && size <= 0x80000000) || (size >= 0xFFFF0000 && size <= 0xFFFFFFFF);
  return size < 0 || size > std::int64_t{1} << 60 ||
         (near_limit && (size == 0xFFFFFFFF || riff_end != source.size()));
}

}  // namespace

std::optional<WavHeader> read_wav_header(ByteSource& source) {
  const std::string riff = source.take(12);
  if (!(riff.starts_with("RIFF") || riff.starts_with("RF64")) || !riff.ends_with("WAVE")) return {};
  std::optional<WavHeader> header;
  std::optional<std::int64_t> long_size;
  for (std::string chunk; (chunk = source.take(8)).size() == 8;) {
    const std::int64_t size = number_at(chunk, 4, 4), padded = size + size % 2;
    if (chunk.starts_with("data")) {
      const std::int64_t bytes = long_size.value_or(size);
      if (header && !is_placeholder(bytes, 8 + number_at(riff, 4, 4), source)) header->data_bytes = bytes;
      return header;
    }
    if (source.is_pipe() && source.position() + size > longest_header_in_a_pipe) break;
    if (chunk.starts_with("fmt ") && size < 1024)
      header = from_format_chunk(source.take(padded));
    else if (chunk.starts_with("ds64") && size < 1024)
      long_size = number_at(source.take(padded), 8, 8);
    else
      source.skip(padded);
  }
  return {};
}

}  // namespace aliascope
