// A distortion in the shape that plugin hosts ask for, and a few lines that stand in for the host.
#include <adaa/processor.hpp>
#include <algorithm>
#include <array>
#include <atomic>
#include <cmath>
#include <cstdio>
#include <vector>

class Distortion {
 public:
  // Not on the audio thread: this allocates.
  void prepare(double rate_hz, std::size_t channel_count) {
    channels_.clear();
    while (channels_.size() < channel_count) channels_.emplace_back(rate_hz, settings());
  }

  // On the audio thread. The drive is ramped, so the host may move it at any time.
  void process(float* const* buffers, std::size_t frames) noexcept {
    for (std::size_t channel = 0; channel < channels_.size(); ++channel) {
      const std::span samples(buffers[channel], frames);
      channels_[channel].set(settings());
      channels_[channel].process(samples, samples);
    }
  }

  // To report to the host.
  [[nodiscard]] double latency_samples() const { return channels_.front().latency_samples(); }

  std::atomic<double> drive_db{20};

 private:
  [[nodiscard]] adaa::Settings settings() const noexcept {
    return {.shape = adaa::Shape::tanh,
            .method = adaa::Method::adaa2,
            .drive_db = drive_db,
            .oversample = 2,
            .flatten = true};
  }

  std::vector<adaa::Processor> channels_;
};

int main() {
  Distortion plugin;
  plugin.prepare(48000, 2);
  std::array<float, 512> left{}, right{};
  for (std::size_t i = 0; i < left.size(); ++i) left[i] = 0.5F * std::sin(0.02F * static_cast<float>(i));
  plugin.process(std::array{left.data(), right.data()}.data(), left.size());
  std::printf("latency %g samples, peaks %.2f and %.2f\n", plugin.latency_samples(), std::ranges::max(left),
              std::ranges::max(right));
}
