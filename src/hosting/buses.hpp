#pragma once

#include <algorithm>
#include <deque>
#include <vector>

namespace aliascope::hosting {

// A plugin's audio buffers. Each channel has its own, since a plugin may write to its inputs.
class Buses {
 public:
  explicit Buses(std::size_t block) : block_(block) {}

  // Each returns the bus's channels, which stay where they are.
  float** add_input(std::size_t channels, bool is_main) {
    return add(channels, is_main ? main_inputs_ : side_chains_);
  }
  float** add_output(std::size_t channels) { return add(channels, outputs_); }

  // What it lacks to be an effect, or null.
  [[nodiscard]] const char* lack() const {
    return main_inputs_.empty() ? "input" : outputs_.empty() ? "output" : nullptr;
  }

  void put(const float* samples, std::size_t count) noexcept {
    for (float* channel : main_inputs_) std::copy_n(samples, count, channel);
    for (float* channel : side_chains_) std::fill_n(channel, count, 0.0F);
    for (float* channel : outputs_) std::fill_n(channel, count, 0.0F);
  }
  void take(float* samples, std::size_t count) const noexcept {
    std::copy_n(outputs_.front(), count, samples);
  }

 private:
  float** add(std::size_t channels, std::vector<float*>& kind) {
    std::vector<float*>& bus = buses_.emplace_back();
    while (bus.size() < channels) bus.push_back(kind.emplace_back(samples_.emplace_back(block_).data()));
    return bus.data();
  }

  std::size_t block_;
  std::deque<std::vector<float>> samples_;
  std::deque<std::vector<float*>> buses_;
  std::vector<float*> main_inputs_, side_chains_, outputs_;
};

}  // namespace aliascope::hosting
