#include <stdexcept>
#include "offline/masking_plot.hpp"
#include "offline/measurement.hpp"
#include "offline/parallel.hpp"
#include "support/expectations.hpp"
#include "support/sound_files.hpp"

namespace {

using namespace aliascope;
using namespace support;
using adaa::Method;

Measurement measure_sound(const Sound& sound, const adaa::Settings& settings = {}) {
  const TempFolder folder;
  write_sound(folder / "a.wav", sound);
  SoundReader reader(folder / "a.wav");
  return measure_file(settings, reader, FileEdges(reader));
}

TEST(MeasuredAudibility, RanksByWhereTheAliasesFallAndNotByTheirPower) {
  const Measurement naive = measure_sine({.method = Method::naive, .oversample = 2}, {}),
                    adaa1 = measure_sine({.method = Method::adaa1}, {});
  EXPECT_NEAR(naive.ratio.value().db - adaa1.ratio.value().db, 14, 0.5);
  EXPECT_NEAR(naive.audibility.value().nmr_db - adaa1.audibility.value().nmr_db, 26, 0.5);
  EXPECT_EQ(naive.verdict(), Verdict::likely_audible);
}

TEST(MeasuredAudibility, AFileOfASineReadsAsTheSineDoes) {
  for (const int rate_hz : {44100, 96000}) {
    const Measurement bins =
        measure_sine({.method = Method::naive}, {.rate_hz = static_cast<double>(rate_hz)});
    const Signal tone = sine(bins.freq_hz.value(), 1, rate_hz / 2, rate_hz);
    const Measurement file =
        measure_sound({Signal(tone.begin() + 3, tone.end()), 1, rate_hz}, {.method = Method::naive});
    EXPECT_NEAR(file.audibility.value().nmr_db, bins.audibility.value().nmr_db, 0.2) << rate_hz;
  }
}

TEST(MeasuredAudibility, ChannelsAreAveragedInDecibelsButForSilentOnes) {
  const Signal loud = sine(2500, 1, 12000), soft = sine(2500, 0.4, 12000);
  const Audibility a = measure_sound({loud}).audibility.value(), b = measure_sound({soft}).audibility.value();
  const Measurement both = measure_sound(stereo(soft, loud));
  EXPECT_NEAR(both.audibility.value().nmr_db, (a.nmr_db + b.nmr_db) / 2, 1e-9);
  EXPECT_EQ(both.audibility.value().worst_band_db, a.worst_band_db);
  EXPECT_EQ(both.channel_of_bands, 1);
  EXPECT_EQ(measure_sound(stereo(Signal(12000), loud)).audibility.value().nmr_db, a.nmr_db);
}

TEST(MeasuredAudibility, AFileShorterThanAFrameHasOne) {
  for (const std::size_t length : {50, 5000})
    EXPECT_TRUE(measure_sound({noise(1, length), 1, 384000}).verdict()) << length;
}

TEST(MeasuredAudibility, WhatMayBeOnlyNoiseIsNeverCalledAudible) {
  constexpr auto bound = Ratio::Bound::better_than;
  EXPECT_EQ(verdict_of(Ratio{40, bound}, Audibility{5, 20}, 42), Verdict::borderline);
  EXPECT_EQ(verdict_of(Ratio{40, bound}, Audibility{-30, -5}, 42), Verdict::likely_masked);
  EXPECT_EQ(verdict_of(Ratio{40}, Audibility{5, 20}, 60), Verdict::likely_audible);
  EXPECT_EQ(verdict_of(Ratio{120, bound}, Audibility{-15, 3}, {}), Verdict::likely_audible);
}

TEST(MaskingPlot, DrawsNoAliasingThatCannotBeMeasured) {
  const std::string orange_line = "stroke=\"#e8792b\"";
  EXPECT_THAT(masking_plot(measure_sine({}, {}), "", ""), HasSubstr(orange_line));
  EXPECT_THAT(masking_plot(measure_sine({.oversample = 8}, {}), "", ""),
              testing::Not(HasSubstr(orange_line)));
  EXPECT_THAT(masking_plot({}, "", ""), testing::Not(testing::ContainsRegex("nan|inf")));
}

TEST(SplitAndMeter, ManyChannelsTakeSeveralPassesWithTheSameResult) {
  const TempFolder folder;
  write_sound(folder / "a.wav", {noise(1, 11 * 600), 11, 384000});
  SoundReader reader(folder / "a.wav");
  const FileEdges edges(reader);
  const std::vector<adaa::Settings> settings{{.method = Method::naive}, {}};
  const auto rows = measure_file_at_each(settings, reader, edges, 92);
  EXPECT_EQ(rows[1].ratio.value().db, measure_file({}, reader, edges).ratio.value().db);
  EXPECT_LT(rows[0].ratio.value().db, rows[1].ratio.value().db);
}

TEST(Parallel, DoesEachTaskOnceAndPassesOnAFailure) {
  std::vector<int> calls(100);
  for_each_in_parallel(calls.size(), [&](std::size_t i) { ++calls[i]; });
  EXPECT_THAT(calls, testing::Each(1));
  EXPECT_THROW(for_each_in_parallel(9, [](std::size_t) { throw std::length_error(""); }), std::length_error);
}

}  // namespace
