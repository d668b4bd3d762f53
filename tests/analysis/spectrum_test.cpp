#include "analysis/spectrum.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

#include "analysis/fft.hpp"
#include "analysis/trigger.hpp"
#include "support/signals.hpp"

namespace {

using namespace aliascope;
using namespace support;

constexpr std::array all_windows{WindowFunction::low_leakage, WindowFunction::blackman_harris,
                                 WindowFunction::hann, WindowFunction::flat_top};

Spectrum spectrum_of(const Signal& x, WindowFunction window, double rate_hz = 48000) {
  PowerFft fft(make_window(window, x.size()));
  const auto power = fft(x);
  return {{power.begin(), power.end()}, rate_hz, window};
}

TEST(Spectrum, ReadsAFullScaleSineAsZeroAtAnySizeAndWindow) {
  for (const auto window : all_windows) {
    for (std::size_t size = 1024; size <= 65536; size *= 2) {
      const double bins = static_cast<double>(size) / 2;
      for (const double bin : {8.0, 8.5, 100.27, bins - 8.4}) {
        const double freq_hz = bin * 24000 / bins;
        const auto found = spectrum_of(sine(freq_hz, 1, size), window).peak_between(0, 24000);
        ASSERT_TRUE(found);
        EXPECT_NEAR(found->level_db, 0, 0.1);
        EXPECT_NEAR(found->freq_hz, freq_hz, 0.02 * 24000 / bins);
      }
    }
  }
}

TEST(Spectrum, InterpolatesBetweenBins) {
  for (const auto window : all_windows) {
    const auto found = spectrum_of(sine(1232.8, 0.8, 8192, 44100), window, 44100).peak_between(1000, 1500);
    ASSERT_TRUE(found);
    EXPECT_NEAR(found->freq_hz, 1232.8, 0.04);
    EXPECT_NEAR(found->level_db, -1.94, 0.01);
  }
}

TEST(Spectrum, TheDefaultWindowLeaksNothingAboveTheFloor) {
  const Spectrum spectrum = spectrum_of(sine(2500, 1, 8192), WindowFunction::low_leakage);
  EXPECT_FALSE(spectrum.peak_between(0, 2400));
  EXPECT_FALSE(spectrum.peak_between(2600, 24000));
}

TEST(Spectrum, DrawsANarrowPeakAtItsFullHeight) {
  Spectrum spectrum{std::vector<double>(32769, 1e-12)};
  std::vector<double> edges;
  for (int i = 0; i <= 300; ++i) edges.push_back(80.0 * i);
  for (std::size_t bin = 20000; bin < 20120; ++bin) {
    spectrum.power[bin] = 1;
    EXPECT_EQ(std::ranges::max(spectrum.levels_by_pixel(edges)), 0);
    spectrum.power[bin] = 1e-12;
  }
}

TEST(Spectrum, SilenceHasNoPeakAndNoNan) {
  const Spectrum spectrum = spectrum_of(Signal(1024), WindowFunction::hann);
  EXPECT_FALSE(spectrum.peak_between(0, 24000));
  for (const float level : spectrum.levels_by_pixel(std::array{0.0, 1.0, 2.0, 24000.0}))
    EXPECT_TRUE(std::isfinite(level));
}

TEST(Trigger, HoldsAToneStillWhateverItsPeriod) {
  for (const double freq_hz : {41.2, 1232.8, 2500.0, 9973.0}) {
    const Signal x = sine(freq_hz, 0.5, 30000);
    for (std::size_t end = 20000; end < x.size(); end += 777) {
      const auto position = find_trigger(std::span(x).first(end), 3000);
      ASSERT_TRUE(position);
      EXPECT_NEAR(std::remainder(*position, 48000 / freq_hz), 0, 0.005) << freq_hz;
      EXPECT_LE(*position + 3000, end);
    }
  }
  EXPECT_FALSE(find_trigger(Signal(10000), 100));
}

}  // namespace
