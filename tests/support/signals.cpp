#include "support/signals.hpp"

#include <algorithm>
#include <cmath>
#include <complex>
#include <kissfft/kissfft.hh>
#include <limits>
#include <numbers>
#include <random>

namespace support {

using std::numbers::pi;

namespace {

template <class Function>
Signal generate(std::size_t count, Function sample) {
  Signal x(count);
  for (std::size_t n = 0; n < count; ++n) x[n] = static_cast<float>(sample(static_cast<double>(n)));
  return x;
}

}  // namespace

Signal sine(double freq_hz, double peak, std::size_t count, double rate_hz) {
  return generate(count, [&](double n) { return peak * std::sin(2 * pi * freq_hz * n / rate_hz); });
}

Signal noise(double peak, std::size_t count, unsigned seed) {
  std::mt19937 random(seed);
  std::uniform_real_distribution<double> uniform(-peak, peak);
  return generate(count, [&](double) { return uniform(random); });
}

Signal awkward_walk(double peak, std::size_t count, unsigned seed, std::span<const double> places) {
  std::mt19937 random(seed);
  std::uniform_real_distribution<double> uniform(-1, 1);
  Signal x{static_cast<float>(peak), 0};
  double scale = peak;
  while (x.size() < count) {
    if (random() % 3 == 0) scale = peak * std::pow(10, -8 * std::abs(uniform(random)));
    double from = x.back();
    const auto choice = random() % 12;
    if (choice < 3) from = x[x.size() - 2];
    if (choice == 3) from = peak * uniform(random) * std::pow(10, -4 * std::abs(uniform(random)));
    if (choice == 4) from = peak * uniform(random);
    if (choice == 5) from = places.empty() ? 0 : places[random() % places.size()];
    const double step = random() % 8 == 0 ? 0 : scale * uniform(random);
    x.push_back(static_cast<float>(std::clamp(from + step, -peak, peak)));
  }
  return x;
}

std::vector<NamedSignal> known_troublemakers() {
  const auto alternate = [](double a, double b) {
    return generate(24, [&](double n) { return std::fmod(n, 2) == 0 ? a : b; });
  };
  return {
      {"alternating +-0.5", alternate(0.5, -0.5)},
      {"100 Hz at -60 dBFS", sine(100, 1e-3, 500)},
      {"100 Hz at -120 dBFS", sine(100, 1e-6, 500)},
      {"one float step apart", alternate(0.7F, std::nextafter(0.7F, 1.0F))},
      {"one float step around 1", alternate(std::nextafter(1.0F, 0.0F), std::nextafter(1.0F, 2.0F))},
      {"constant", alternate(0.3, 0.3)},
      {"ramp of growing slope", generate(800, [](double n) { return 1e-6 * std::pow(1.02, n); })},
      {"ramp through every threshold",
       generate(800, [](double n) { return 0.6 + 1e-6 * std::pow(1.02, n); })},
      {"+-1000", {1000, -1000, 1000, 1000, 1000, -1000, -1000, 0, 1000, 999.999F, 1000, -1000}},
      {"20 Hz of peak 30", sine(20, 30, 2400)},
      {"2500 Hz of peak 10", sine(2500, 10, 200)},
  };
}

double peak(std::span<const float> x) { return largest_difference(x, Signal(x.size())); }

double rms(std::span<const float> x) {
  double sum = 0;
  for (const double sample : x) sum += sample * sample;
  return std::sqrt(sum / static_cast<double>(x.size()));
}

double largest_step(std::span<const float> x) {
  return largest_difference(x.first(x.size() - 1), x.subspan(1));
}

double largest_difference(std::span<const float> a, std::span<const float> b) {
  constexpr double infinity = std::numeric_limits<double>::infinity();
  if (a.size() != b.size()) return infinity;
  double worst = 0;
  for (std::size_t n = 0; n < a.size(); ++n) {
    const double difference = std::abs(double{a[n]} - b[n]);
    if (std::isnan(difference)) return infinity;
    worst = std::max(worst, difference);
  }
  return worst;
}

double to_db(double amplitude) { return 20 * std::log10(amplitude); }

double amplitude_at(std::span<const float> x, double freq_hz, double rate_hz) {
  std::complex<double> sum;
  double total = 0;
  for (std::size_t i = 0; i < x.size(); ++i) {
    const auto n = static_cast<double>(i);
    const double weight = std::pow(std::sin(pi * n / static_cast<double>(x.size())), 8);
    sum += std::polar(weight, -2 * pi * freq_hz * n / rate_hz) * double{x[i]};
    total += weight;
  }
  return 2 * std::abs(sum) / total;
}

namespace {

// The counted power on the multiples of a bin, and on the other bins.
std::pair<double, double> count_bins(std::span<const float> x, std::size_t size, std::size_t cycles,
                                     double rate_hz) {
  const std::vector<std::complex<double>> samples(x.last(size).begin(), x.last(size).end());
  std::vector<std::complex<double>> bins(size);
  kissfft<double>(size, false).transform(samples.data(), bins.data());
  double harmonic = 0, other = 0;
  for (std::size_t k = 0; k < size / 2; ++k) {
    const double freq_hz = static_cast<double>(k) * rate_hz / static_cast<double>(size);
    if (freq_hz >= 20 && freq_hz <= 20000) (k % cycles == 0 ? harmonic : other) += std::norm(bins[k]);
  }
  return {harmonic, other};
}

}  // namespace

double counted_power(std::span<const float> x, std::size_t size, double rate_hz) {
  return count_bins(x, size, 1, rate_hz).first;
}

double harmonic_ratio_db(std::span<const float> x, std::size_t size, std::size_t cycles, double rate_hz) {
  const auto [harmonic, other] = count_bins(x, size, cycles, rate_hz);
  return 10 * std::log10(harmonic / other);
}

}  // namespace support
