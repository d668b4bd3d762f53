#pragma once

#include <algorithm>
#include <array>
#include <cstddef>

#include "adaa/detail/chain/path_config.hpp"

namespace adaa::detail {

// Changes a path's PathConfig without a click. A second path is set up, runs unheard until its
// filters are full, and then fades in. A change that comes meanwhile waits its turn.
template <class Path>
class Crossfader {
 public:
  template <class... Arguments>
  explicit Crossfader(std::size_t fade_length, const Arguments&... arguments)
      : fade_length_(fade_length), paths_{Path(arguments...), Path(arguments...)} {}

  void want(const PathConfig& config) noexcept { wanted_ = config; }

  void reset(double bias) noexcept {
    remaining_ = 0;
    paths_[heard_].configure(wanted_, bias);
    paths_[1 - heard_].release_curve();
  }

  // Begins a waiting change. Returns how many samples process() may take, so that the next
  // change begins on the same sample for any block size.
  std::size_t prepare(std::size_t count, double bias) noexcept {
    if (remaining_ == 0 && paths_[heard_].config() != wanted_) {
      Path& incoming = paths_[1 - heard_];
      incoming.configure(wanted_, bias);
      remaining_ = incoming.warm_up_samples() + fade_length_;
    }
    return remaining_ == 0 ? count : std::min(count, remaining_);
  }

  // Returns the path's output buffers.
  template <class Input>
  auto process(const Input& input, std::size_t count) noexcept {
    const auto heard = paths_[heard_].process(input, count);
    if (remaining_ == 0) return heard;
    const auto incoming = paths_[1 - heard_].process(input, count);
    for (std::size_t i = 0; i < count; ++i) {
      --remaining_;
      if (remaining_ >= fade_length_) continue;
      const double share = 1 - static_cast<double>(remaining_) / static_cast<double>(fade_length_);
      for (std::size_t k = 0; k < heard.size(); ++k) heard[k][i] += share * (incoming[k][i] - heard[k][i]);
    }
    if (remaining_ == 0) {
      paths_[heard_].release_curve();
      heard_ = 1 - heard_;
    }
    return heard;
  }

 private:
  std::size_t fade_length_;
  std::array<Path, 2> paths_;
  PathConfig wanted_;
  std::size_t heard_ = 0;
  std::size_t remaining_ = 0;
};

}  // namespace adaa::detail
