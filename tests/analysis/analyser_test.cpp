#include "analysis/analyser.hpp"
#include "analysis/harmonics.hpp"
#include "support/expectations.hpp"
#include "support/signals.hpp"

namespace {

using namespace aliascope;
using namespace support;

TEST(Harmonics, NamesTheHarmonicThatFolded) {
  EXPECT_EQ(folded_harmonic(20500, 1, 2500, {}, 48000), 11);
  EXPECT_EQ(folded_harmonic(500, 1, 2500, {}, 48000), 19);
  EXPECT_EQ(folded_harmonic(18500, 1, 2500, {.oversample = 2}, 48000), 31);
  EXPECT_EQ(folded_harmonic(18000, 1, 2500, {.bias = 1}, 48000), 12);
  EXPECT_FALSE(folded_harmonic(777, 1, 2500, {}, 48000));
}

TEST(Analyser, AveragesPowerAndHoldsPeaks) {
  Analyser analyser(48000, {.size = 1024, .averaging_seconds = 1, .peak_hold = true});
  const Signal tone = sine(3000, 1, 1024), silence(1024);
  analyser.update(tone, silence, silence, 0.1);
  analyser.update(silence, silence, silence, 0.1);
  EXPECT_NEAR(analyser.spectra().clean.peak_between(0, 24000).value().level_db, -3.01, 0.01);
  EXPECT_NEAR(analyser.peaks().clean.peak_between(0, 24000).value().level_db, 0, 0.01);
}

}  // namespace
