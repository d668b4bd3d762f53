#include "analysis/window_function.hpp"

#include <array>
#include <cmath>
#include <numbers>
#include <span>

namespace aliascope {
namespace {

using std::numbers::pi;

// Each window is a sum of cosines about its centre.
std::span<const double> cosine_terms(WindowFunction function) {
  // The seven-term Blackman-Harris window: its side lobes, at -180 dB, lie below the plots' floor.
  static constexpr std::array low_leakage{0.27105140069342, 0.43329793923448, 0.21812299954311,
                                          0.06592544638803, 0.01081174209837, 0.00077658482522,
                                          0.00001388721735};
  static constexpr std::array blackman_harris{0.35875, 0.48829, 0.14128, 0.01168};
  static constexpr std::array hann{0.5, 0.5};
  static constexpr std::array flat_top{0.21557895, 0.41663158, 0.277263158, 0.083578947, 0.006947368};
  const std::array<std::span<const double>, 4> all{low_leakage, blackman_harris, hann, flat_top};
  return all[static_cast<std::size_t>(function)];
}

double sinc(double x) { return x == 0 ? 1 : std::sin(pi * x) / (pi * x); }

}  // namespace

std::vector<double> make_window(WindowFunction function, std::size_t size) {
  const auto terms = cosine_terms(function);
  std::vector<double> window(size);
  for (std::size_t i = 0; i < size; ++i) {
    const double angle = 2 * pi * static_cast<double>(i) / static_cast<double>(size) - pi;
    for (std::size_t k = 0; k < terms.size(); ++k)
      window[i] += terms[k] * std::cos(angle * static_cast<double>(k));
  }
  return window;
}

double window_response(WindowFunction function, double offset_bins) {
  const auto terms = cosine_terms(function);
  double sum = 0;
  for (std::size_t k = 0; k < terms.size(); ++k) {
    const auto shift = static_cast<double>(k);
    sum += terms[k] * (sinc(offset_bins - shift) + sinc(offset_bins + shift)) / 2;
  }
  return std::abs(sum) / terms[0];
}

}  // namespace aliascope
