#include <gtest/gtest.h>

#include "sources/source_mixer.hpp"
#include "support/signals.hpp"

namespace {

using namespace aliascope;
using namespace support;

Signal generate(SourceMixer& mixer, std::size_t count) {
  Signal x(count);
  for (std::size_t i = 0; i < count; i += 64)
    mixer.process(std::span(x).subspan(i, std::min<std::size_t>(64, count - i)));
  return x;
}

Signal generate(const SourceSettings& settings, std::size_t count, double rate_hz = 48000) {
  SourceMixer mixer(rate_hz, settings);
  return generate(mixer, count);
}

TEST(Sources, TheSineIsPure) {
  const double freq_hz = 853 * 48000.0 / 16384;
  const Signal x = generate({Source::sine, freq_hz, -6}, 16384);
  EXPECT_NEAR(to_db(amplitude_at(x, freq_hz)), -6, 1e-4);
  EXPECT_GT(harmonic_ratio_db(x, 16384, 853), 140);
  for (const int harmonic : {2, 3, 5}) EXPECT_LT(to_db(amplitude_at(x, harmonic * freq_hz)), -146);
}

TEST(Sources, TheSweepRisesAndNeverJumps) {
  const Signal x = generate({Source::sweep}, 13 * 48000);
  EXPECT_LT(largest_step(std::span(x).first(480)), 0.02);
  EXPECT_NEAR(largest_step(x), std::sqrt(2), 0.01);  // a step of a 12 kHz sine
  EXPECT_LT(largest_step(std::span(x).subspan(12 * 48000 - 480, 960)), 0.02);
}

TEST(Sources, ChangeWithoutAClick) {
  SourceMixer mixer(48000, {Source::sine, 200});
  Signal x = generate(mixer, 60);
  for (const SourceSettings& next :
       {SourceSettings{Source::input, 200}, {Source::sine, 100, -20}, {Source::sine, 200}}) {
    mixer.set(next);
    const Signal more = generate(mixer, 3000);
    x.insert(x.end(), more.begin(), more.end());
  }
  EXPECT_LT(largest_step(x), 1.1 * largest_step(sine(200, 1, 480)));
}

TEST(Sources, TheSawHasItsHarmonicsAndNoAliases) {
  for (const std::size_t cycles : {15, 151, 853, 5001}) {
    const double freq_hz = 48000.0 * static_cast<double>(cycles) / 16384;
    const Signal x = generate({Source::saw, freq_hz}, 16384);
    EXPECT_GT(harmonic_ratio_db(x, 16384, cycles), 130) << cycles;
    EXPECT_LE(peak(x), 1);
    if (cycles < 1000) {
      EXPECT_NEAR(amplitude_at(x, freq_hz) / amplitude_at(x, 7 * freq_hz), 7, 0.001);
    }
  }
}

TEST(Sources, TwoTonesAreEqualAndAThirdApart) {
  const Signal x = generate({Source::two_tone, 1000}, 9600);
  EXPECT_NEAR(amplitude_at(x, 1000), 0.5, 1e-5);
  EXPECT_NEAR(amplitude_at(x, 1259.921), 0.5, 1e-5);
}

TEST(Sources, NoiseAndTheStringStayWithinTheirLevelAndFarFromHalfTheRate) {
  for (const double rate_hz : {8000, 48000}) {
    for (const Source kind : {Source::noise, Source::pluck}) {
      const Signal x = generate({kind}, 5 * static_cast<std::size_t>(rate_hz), rate_hz);
      EXPECT_LE(peak(x), 1);
      EXPECT_GT(rms(x), 0.1);
      EXPECT_LT(to_db(amplitude_at(x, 0.49 * rate_hz, rate_hz)), -130);
    }
  }
}

}  // namespace
