#pragma once

#include <utility>
#include <vector>

namespace aliascope {

// A delay of whole samples. It begins as silence.
class DelayLine {
 public:
  explicit DelayLine(std::size_t samples) : line_(samples) {}

  float next(float in) noexcept {
    if (line_.empty()) return in;
    position_ = position_ + 1 == line_.size() ? 0 : position_ + 1;
    return std::exchange(line_[position_], in);
  }

  void clear() noexcept { line_.assign(line_.size(), 0); }

 private:
  std::vector<float> line_;
  std::size_t position_ = 0;
};

}  // namespace aliascope
