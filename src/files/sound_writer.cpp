#include "files/sound_writer.hpp"

#include <algorithm>
#include <array>
#include <cmath>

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
                         std::size_t channels, std::uint64_t expected_frames)
    : name_(std::move(name)), format_(format), room_(std::numeric_limits<std::uint64_t>::max()) {
  constexpr std::array<std::uint64_t, 3> sample_bytes{4, 3, 2};
  const std::uint64_t fit_32_bits = 0xFFFF0000 / sample_bytes[static_cast<int>(format.samples)];
  const bool is_long = format.container == Container::wav &&
                       (expected_frames == 0 || expected_frames > fit_32_bits / channels);
  if (!is_long && format.container != Container::flac) room_ = fit_32_bits;
  constexpr std::array containers{SF_FORMAT_WAV, SF_FORMAT_AIFF, SF_FORMAT_FLAC};
  constexpr std::array encodings{SF_FORMAT_FLOAT, SF_FORMAT_PCM_24, SF_FORMAT_PCM_16};
  SF_INFO info{};
  info.samplerate = rate_hz;
  info.channels = static_cast<int>(channels);
  info.format = (is_long ? SF_FORMAT_RF64 : containers[static_cast<int>(format.container)]) |
                encodings[static_cast<int>(format.samples)];
  if (format.container == Container::flac && channels > 8)
    throw WorkError("cannot write '{}': FLAC holds at most 8 channels; use .wav", name_);
  file_.reset(sf_open(path.c_str(), SFM_WRITE, &info));
  if (!file_) throw WorkError("cannot write '{}': {}", name_, sf_strerror(nullptr));
  if (is_long)
    sf_command(file_.get(), SFC_RF64_AUTO_DOWNGRADE, nullptr, SF_TRUE);
  else
    sf_command(file_.get(), SFC_SET_ADD_PEAK_CHUNK, nullptr, SF_FALSE);  // it holds the time of day
  flush();  // an empty FLAC would otherwise get no header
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
  if (written != count)
    throw WorkError("cannot write '{}': {} Make room, or choose another place", name_,
                    sf_strerror(file_.get()));
}

void SoundWriter::flush() { sf_command(file_.get(), SFC_UPDATE_HEADER_NOW, nullptr, 0); }

void SoundWriter::close() {
  if (const int error = sf_close(file_.release()); error != 0)
    throw WorkError("cannot finish '{}': {}", name_, sf_error_number(error));
}

}  // namespace aliascope
