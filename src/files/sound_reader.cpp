#include "files/sound_reader.hpp"

#include "adaa/settings.hpp"
#include "base/errors.hpp"

namespace aliascope {

SoundReader::SoundReader(const std::string& path) : file_(sf_open(path.c_str(), SFM_READ, &info_), sf_close) {
  if (!file_) throw WorkError("cannot read '{}': {}", path, sf_strerror(nullptr));
  if (info_.channels > max_channels)
    throw WorkError("'{}' has {} channels; the limit is {}", path, info_.channels, max_channels);
  if (rate_hz() < adaa::rate_range_hz.min || rate_hz() > adaa::rate_range_hz.max)
    throw WorkError("'{}' has a rate of {} Hz; convert it to one from 8000 to 384000 Hz", path, rate_hz());
}

std::size_t SoundReader::read(std::span<float> interleaved) {
  const auto frames = static_cast<sf_count_t>(interleaved.size() / channels());
  return static_cast<std::size_t>(sf_readf_float(file_.get(), interleaved.data(), frames));
}

}  // namespace aliascope
