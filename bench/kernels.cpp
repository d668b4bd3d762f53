#include <benchmark/benchmark.h>

#include <array>
#include <cmath>

#include "adaa/shaper.hpp"

namespace {

template <class Process>
void time_blocks(benchmark::State& state, Process process) {
  std::array<float, 256> in{}, out{};
  for (std::size_t i = 0; i < in.size(); ++i) in[i] = 10 * std::sin(0.327F * static_cast<float>(i));
  for ([[maybe_unused]] auto iteration : state) {
    process(in, out);
    benchmark::DoNotOptimize(out);
    benchmark::DoNotOptimize(in);
  }
}

void plain_tanh(benchmark::State& state) {
  time_blocks(state, [](const auto& in, auto& out) {
    for (std::size_t i = 0; i < in.size(); ++i) out[i] = std::tanh(in[i]);
  });
}

void tanh_adaa2(benchmark::State& state) {
  time_blocks(state,
              [shaper = adaa::Shaper{}](const auto& in, auto& out) mutable { shaper.process(in, out); });
}

BENCHMARK(plain_tanh);
BENCHMARK(tanh_adaa2);

}  // namespace
