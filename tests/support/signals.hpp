// Test signals, and the few measurements that tests make on them.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <vector>

namespace support {

using Signal = std::vector<float>;

Signal sine(double freq_hz, double peak, std::size_t count, double rate_hz = 48000);
Signal noise(double peak, std::size_t count, unsigned seed = 1);

// Steps of every size from the peak down to one float step, with repeats and turns, and visits
// to the given places: the inputs at which divided differences go wrong.
Signal awkward_walk(double peak, std::size_t count, unsigned seed, std::span<const double> places = {});

struct NamedSignal {
  std::string name;
  Signal samples;
};

// The signals that have broken other shapers.
std::vector<NamedSignal> known_troublemakers();

double peak(std::span<const float> x);
double rms(std::span<const float> x);
double largest_step(std::span<const float> x);
double largest_difference(std::span<const float> a, std::span<const float> b);
double to_db(double amplitude);

// The amplitude of the component at one frequency.
double amplitude_at(std::span<const float> x, double freq_hz, double rate_hz = 48000);

// The power from 20 Hz to 20 kHz in the last `size` samples of x, which hold whole periods.
double counted_power(std::span<const float> x, std::size_t size, double rate_hz);

// Harmonic over other power from 20 Hz to 20 kHz, in the last `size` samples of x, which hold
// exactly `cycles` periods.
double harmonic_ratio_db(std::span<const float> x, std::size_t size, std::size_t cycles,
                         double rate_hz = 48000);

// Runs anything that has process(in, out) over x, in blocks.
template <class Effect>
Signal run(Effect&& effect, std::span<const float> x, std::size_t block = 256) {
  Signal y(x.size());
  for (std::size_t i = 0; i < x.size(); i += block) {
    const std::size_t count = std::min(block, x.size() - i);
    effect.process(x.subspan(i, count), std::span(y).subspan(i, count));
  }
  return y;
}

}  // namespace support
