#pragma once

#include <algorithm>
#include <span>
#include <vector>

namespace aliascope {

// The latest samples of a stream, in one piece. It begins as silence.
class History {
 public:
  explicit History(std::size_t length) : length_(length), end_(length), storage_(2 * length) {}

  void append(std::span<const float> samples) {
    if (samples.size() > length_) samples = samples.last(length_);
    if (end_ + samples.size() > storage_.size()) {
      std::ranges::copy(latest(), storage_.begin());
      end_ = length_;
    }
    std::ranges::copy(samples, storage_.data() + end_);
    end_ += samples.size();
  }

  [[nodiscard]] std::span<const float> latest() const { return {storage_.data() + end_ - length_, length_}; }

 private:
  std::size_t length_, end_;
  std::vector<float> storage_;
};

}  // namespace aliascope
