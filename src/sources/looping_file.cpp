#include "sources/looping_file.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>
#include "base/errors.hpp"

namespace aliascope {

LoopingFile::LoopingFile(const std::string& path)
    : path_(path), reader_(path), frames_(reader_.frames()), buffer_(1024 * reader_.channels()) {
  refill();
}

void LoopingFile::restart(double seconds, double rate_hz) {
  position_ = std::min(static_cast<std::uint64_t>(seconds * reader_.rate_hz()), frames_);
  reader_.seek(position_);
  unread_ = {};
  converter_.reset();
  if (rate_hz == reader_.rate_hz()) return;
  // 28 bits: its images lie below the floor of every plot.
  const soxr_quality_spec_t quality = soxr_quality_spec(SOXR_VHQ, 0);
  soxr_error_t error = nullptr;
  converter_.reset(soxr_create(reader_.rate_hz(), rate_hz, 1, &error, nullptr, &quality, nullptr));
  if (error != nullptr) throw WorkError("cannot convert '{}' to {} Hz: {}", path_, rate_hz, error);
}

void LoopingFile::refill() {
  std::size_t count = reader_.read(buffer_);
  if (count == 0) {
    frames_ = std::exchange(position_, 0);
    reader_.seek(0);
    count = reader_.read(buffer_);
  }
  if (count == 0) throw WorkError("'{}' holds no samples; choose another file", path_);
  position_ += count;
  const std::size_t channels = reader_.channels();
  for (std::size_t i = 0; i < count; ++i) {
    const float* const frame = &buffer_[i * channels];
    const double mean = std::accumulate(frame, frame + channels, 0.0) / static_cast<double>(channels);
    buffer_[i] =
        std::isfinite(mean) ? static_cast<float>(mean) : 0;  // one NaN would smear through the converter
  }
  unread_ = std::span(buffer_).first(count);
}

void LoopingFile::read(std::span<float> samples) {
  while (!samples.empty()) {
    if (unread_.empty()) refill();
    std::size_t taken = std::min(unread_.size(), samples.size()), given = taken;
    if (!converter_)
      std::copy_n(unread_.begin(), taken, samples.begin());
    else if (const char* error = soxr_process(converter_.get(), unread_.data(), unread_.size(), &taken,
                                              samples.data(), samples.size(), &given))
      throw WorkError("cannot convert '{}': {}", path_, error);
    unread_ = unread_.subspan(taken);
    samples = samples.subspan(given);
  }
}

}  // namespace aliascope
