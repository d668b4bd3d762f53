#include "sources/pluck.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

namespace aliascope {

namespace {

using std::numbers::pi;

struct Note {
  double midi, seconds;
};

// E minor pentatonic, up to where a guitar aliases most.
constexpr std::array<Note, 10> phrase{{{52, 0.6},
                                       {59, 0.3},
                                       {64, 0.3},
                                       {71, 0.3},
                                       {76, 0.3},
                                       {79, 0.3},
                                       {83, 0.3},
                                       {88, 0.9},
                                       {86, 0.3},
                                       {76, 1.2}}};
constexpr double attack_seconds = 0.005, release_seconds = 0.04;
constexpr double pluck_position = 0.14, stiffness = 2e-5;

// Smooth up to its second derivative, so that it spreads the partials very little.
double swell(double fraction) {
  const double t = std::min(fraction, 1.0);
  return t * t * t * (10 + t * (6 * t - 15));
}

}  // namespace

void Pluck::begin_note() noexcept {
  const Note note = phrase[next_note_];
  next_note_ = (next_note_ + 1) % phrase.size();
  age_ = 0;
  length_ = static_cast<std::size_t>(note.seconds * rate_hz_);
  double total = 0, number = 0;
  for (Partial& partial : partials_) {
    ++number;
    const double freq_hz =
        440 * std::exp2((note.midi - 69) / 12) * number * std::sqrt(1 + stiffness * number * number);
    const double angle = 2 * pi * freq_hz / rate_hz_;
    const double decay = std::exp(-(1.2 + freq_hz / 1200) / rate_hz_);
    const double size = freq_hz < std::min(0.3 * rate_hz_, 12000.0)
                            ? std::sin(pi * number * pluck_position) / (number * number)
                            : 0;
    partial = {size, size * std::cos(angle) / decay, 2 * decay * std::cos(angle), decay * decay};
    total += std::abs(size);
  }
  for (Partial& partial : partials_) {
    partial.value /= total;
    partial.previous /= total;
  }
}

double Pluck::next() noexcept {
  if (age_ == length_) begin_note();
  double sum = 0;
  for (Partial& partial : partials_) {
    sum += partial.value;
    partial.previous =
        std::exchange(partial.value, partial.feedback * partial.value - partial.damping * partial.previous);
  }
  const auto age = static_cast<double>(age_++);
  return sum * swell(age / (attack_seconds * rate_hz_)) *
         swell((static_cast<double>(length_) - age) / (release_seconds * rate_hz_));
}

}  // namespace aliascope
