#include "files/sound_writer.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>

#include <limits>
#include "base/errors.hpp"
#include "base/text.hpp"

namespace aliascope {

FileFormat format_for(const std::filesystem::path& path, std::optional<SampleFormat> samples) {
  const std::string extension = lower_case(path.extension().string());
  if (extension == ".wav") return {Container::wav, samples.value_or(SampleFormat::f32)};
  if (extension == ".aiff" || extension == ".aif")
    return {Container::aiff, samples.value_or(SampleFormat::f32)};
  if (extension != ".flac")
    throw UsageError("cannot tell the format of '{}'; end its name in .wav, .aiff or .flac", path.string());
  if (samples == SampleFormat::f32) throw UsageError("FLAC cannot hold f32 samples; use pcm24 or pcm16");
  return {Container::flac, samples.value_or(SampleFormat::pcm24)};
}

SoundWriter::SoundWriter(const std::filesystem::path& path, std::string name, FileFormat format, int rate_hz,
                         std::size_t channels, std::uint64_t expected_frames, const Metadata& metadata)
    : name_(std::move(name)), format_(format), room_(std::numeric_limits<std::uint64_t>::max()) {
  constexpr std::array<std::uint64_t, 3> sample_bytes{4, 3, 2};
  // With room for the metadata.
  const std::uint64_t fit_32_bits = 0xFE000000 / sample_bytes[static_cast<int>(format.samples)];
  const bool is_long = format.container == Container::wav &&
                       (expected_frames == 0 || expected_frames > fit_32_bits / channels);
  if (!is_long && format.container != Container::flac) room_ = fit_32_bits;
  const bool has_plain_mask =
      metadata.channel_mask == 0 || (channels <= 2 && metadata.channel_mask == (channels == 1 ? 4 : 3));
  const std::array containers{has_plain_mask ? SF_FORMAT_WAV : SF_FORMAT_WAVEX, SF_FORMAT_AIFF,
                              SF_FORMAT_FLAC};
  constexpr std::array encodings{SF_FORMAT_FLOAT, SF_FORMAT_PCM_24, SF_FORMAT_PCM_16};
  SF_INFO info{};
  info.samplerate = rate_hz;
  info.channels = static_cast<int>(channels);
  info.format = (is_long ? SF_FORMAT_RF64 : containers[static_cast<int>(format.container)]) |
                encodings[static_cast<int>(format.samples)];
  if (format.container == Container::flac && channels > 8)
    throw WorkError("cannot write '{}': FLAC holds at most 8 channels; use .wav", name_);
  if (std::error_code ignored; std::filesystem::is_other(path, ignored))
    file_.reset(sf_open(path.string().c_str(), SFM_WRITE, &info));
  else
    file_.reset(sink_.emplace(path).open(info));
  throw_if_failed(false);
  if (!file_) throw WorkError("cannot write '{}': {}", name_, sf_strerror(nullptr));
  if (is_long)
    sf_command(file_.get(), SFC_RF64_AUTO_DOWNGRADE, nullptr, SF_TRUE);
  else
    sf_command(file_.get(), SFC_SET_ADD_PEAK_CHUNK, nullptr, SF_FALSE);  // it holds the time of day
  describe(metadata, has_plain_mask ? 0 : channels);
  flush();  // an empty FLAC would otherwise get no header
}

// `channels` is 0 if their positions need no telling.
void SoundWriter::describe(const Metadata& metadata, std::size_t channels) {
  const bool copies_chunks = format_.container == Container::wav && !metadata.wav_chunks.empty();
  keeps_tags_ = copies_chunks || !metadata.has_other_tags;
  if (format_.container == Container::aiff)
    for (const int tag : {SF_STR_DATE, SF_STR_ALBUM, SF_STR_GENRE, SF_STR_TRACKNUMBER, SF_STR_LICENSE})
      keeps_tags_ = keeps_tags_ && !metadata.tags.contains(tag);
  if (!copies_chunks)
    for (const auto& [tag, text] : metadata.tags) sf_set_string(file_.get(), tag, text.c_str());
  if (channels == 0) return;
  std::vector<int> positions = positions_in(metadata.channel_mask);
  constexpr std::uint32_t side_pair = 0x600,
                          rear_pair = 0x30;  // FLAC's five and six channels may mean either
  keeps_channel_mask_ =
      format_.container == Container::flac
          ? metadata.channel_mask == usual_channel_mask(channels) ||
                (metadata.channel_mask ^ side_pair ^ rear_pair) == usual_channel_mask(channels)
          : positions.size() == channels &&
                sf_command(file_.get(), SFC_SET_CHANNEL_MAP_INFO, positions.data(),
                           static_cast<int>(sizeof(int) * channels)) == SF_TRUE;
}

void SoundWriter::throw_if_failed(bool failed) const {
  if (sink_ && sink_->error() != 0)
    throw WorkError("cannot write '{}': {}; make room, or choose another place", name_,
                    std::strerror(sink_->error()));
  if (failed)
    throw WorkError("cannot write '{}': {} Make room, or choose another place", name_,
                    sf_strerror(file_.get()));
}

// libsndfile reads and writes PCM with different scales; doing it here keeps a round trip exact.
void SoundWriter::quantise(std::span<const float> samples) {
  const int bits = format_.samples == SampleFormat::pcm16 ? 16 : 24;
  const double full_scale = 1 << (bits - 1);
  quantised_.resize(samples.size());
  for (std::size_t i = 0; i < samples.size(); ++i) {
    clipped_ += std::abs(samples[i]) > 1 ? 1 : 0;
    // Triangular dither of one step to each side. Digital silence stays silent.
    const bool dithered = bits == 16 && samples[i] != 0;
    const double dither =
        dithered
            ? (static_cast<double>(dither_()) + static_cast<double>(dither_())) / std::minstd_rand::max() - 1
            : 0;
    const double steps = std::clamp(samples[i] * full_scale + dither, -full_scale, full_scale - 1);
    quantised_[i] = static_cast<int>(std::lrint(steps)) * (1 << (32 - bits));
  }
}

void SoundWriter::write(std::span<const float> interleaved) {
  const auto count = static_cast<sf_count_t>(interleaved.size());
  if (interleaved.size() > room_)
    throw WorkError("cannot write '{}': this format ends at 4 GiB; use .wav or .flac", name_);
  room_ -= interleaved.size();
  const bool is_float = format_.samples == SampleFormat::f32;
  if (!is_float) quantise(interleaved);
  const sf_count_t written = is_float ? sf_write_float(file_.get(), interleaved.data(), count)
                                      : sf_write_int(file_.get(), quantised_.data(), count);
  throw_if_failed(written != count);
}

void SoundWriter::flush() { sf_command(file_.get(), SFC_UPDATE_HEADER_NOW, nullptr, 0); }

std::vector<std::string> SoundWriter::close(const Metadata& metadata) {
  if (const int error = sf_close(file_.release()); error != 0)
    throw WorkError("cannot finish '{}': {}", name_, sf_error_number(error));
  const bool is_wav = format_.container == Container::wav, is_aiff = format_.container == Container::aiff;
  if (sink_ && (is_wav || is_aiff))
    sink_->append_chunks(is_wav ? metadata.wav_chunks : metadata.aiff_chunks());
  throw_if_failed(false);
  sink_.reset();  // Windows cannot rename an open file

  std::vector<std::string> lost;
  const bool has_wav_markers = metadata.wav_chunk("cue ") != nullptr || metadata.wav_chunk("smpl") != nullptr;
  if (!keeps_channel_mask_) lost.emplace_back("the loudspeakers' positions");
  if (!keeps_tags_) lost.emplace_back("all of the tags");
  if (!is_wav && metadata.wav_chunk("bext") != nullptr) lost.emplace_back("the time stamp");
  if (metadata.has_other_markers || (has_wav_markers && !is_wav && !is_aiff))
    lost.emplace_back("the cues and loops");
  return lost;
}

}  // namespace aliascope
