#include "analysis/residue.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace aliascope {

std::vector<double> take_residue(std::span<double> clean, std::span<const double> alias, double bin_hz,
                                 const Residue& residue) {
  constexpr std::size_t regions = 8;
  const auto region_of = [&](std::size_t bin) { return 1 + bin * regions / clean.size(); };
  std::array<double, regions + 2> strongest{};  // with an empty region at each end
  for (std::size_t k = 0; k < alias.size(); ++k)
    strongest[region_of(k)] = std::max(strongest[region_of(k)], alias[k]);

  const bool knows_harmonics = residue.sine_hz > 12 * bin_hz;  // else the window runs them together
  const double residue_share = std::pow(10, -residue.below_alias_db / 10);
  std::vector<double> doubtful(clean.size());
  // A line at a time, from one dip to the next, so that a true line keeps its skirts.
  for (std::size_t begin = 0, end = 0; begin < clean.size(); begin = end) {
    std::size_t top = begin;
    while (top + 1 < clean.size() && clean[top + 1] >= clean[top]) ++top;
    for (end = top + 1; end < clean.size() && clean[end] < clean[end - 1];) ++end;
    const std::size_t region = region_of(top);
    if (clean[top] >
        residue_share * std::max({strongest[region - 1], strongest[region], strongest[region + 1]}))
      continue;
    if (knows_harmonics &&
        std::abs(std::remainder(static_cast<double>(top) * bin_hz, residue.sine_hz)) <= bin_hz)
      continue;
    for (std::size_t k = begin; k < end; ++k) {
      if (!knows_harmonics) doubtful[k] = clean[k];
      clean[k] = 0;
    }
  }
  return doubtful;
}

}  // namespace aliascope
