#include "offline/probe/first_channel.hpp"

#include <algorithm>
#include <cmath>
#include "offline/parallel.hpp"

namespace aliascope {

namespace {
constexpr std::int64_t sample_bytes = sizeof(float);
}

FirstChannel::FirstChannel(SoundReader& reader)
    : file_(folder_.path() / "samples", std::ios::in | std::ios::out | std::ios::trunc | std::ios::binary) {
  std::vector<float> block(4096 * reader.channels());
  reader.seek(0);
  for (std::size_t count = 0; (count = reader.read(block)) > 0; frames_ += count) {
    throw_if_interrupted();
    for (std::size_t i = 0; i < count; ++i) {
      const float sample = block[i * reader.channels()];
      non_finite_ += std::isfinite(sample) ? 0 : 1;
      block[i] = std::isfinite(sample) ? sample : 0;
      peak_ = std::max(peak_, std::abs(block[i]));
    }
    file_.write(reinterpret_cast<const char*>(block.data()), static_cast<std::int64_t>(count) * sample_bytes);
  }
  if (!file_.flush()) throw WorkError("cannot write to the temporary folder; make room there, or set TMPDIR");
}

void FirstChannel::read(std::int64_t start, std::span<float> samples) {
  std::ranges::fill(samples, 0.0F);
  const std::int64_t from = std::max<std::int64_t>(start, 0),
                     to = std::min(start + std::ssize(samples), static_cast<std::int64_t>(frames_));
  if (from >= to) return;
  file_.seekg(from * sample_bytes);
  file_.read(reinterpret_cast<char*>(samples.data() + (from - start)), (to - from) * sample_bytes);
}

}  // namespace aliascope
