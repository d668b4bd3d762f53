#include "effects/cost.hpp"

#include <algorithm>
#include <chrono>
#include <vector>
#include "effects/effect.hpp"

namespace aliascope {

double nanoseconds_per_sample(const adaa::Settings& settings, double rate_hz, std::span<const float> signal,
                              int passes, const HostedPlugin& plugin) {
  using Clock = std::chrono::steady_clock;
  const auto effect = make_effect(rate_hz, settings, plugin);
  std::vector<float> out(256);
  auto best = Clock::duration::max();
  for (int pass = 0; pass < passes; ++pass) {
    const auto start = Clock::now();
    for (std::size_t i = 0; i < signal.size(); i += out.size()) effect->process(signal.subspan(i), out);
    best = std::min(best, Clock::now() - start);
  }
  return std::chrono::duration<double, std::nano>(best).count() / static_cast<double>(signal.size());
}

}  // namespace aliascope
