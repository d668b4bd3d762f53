#include "analysis/measurement.hpp"
#include <cmath>
#include "analysis/harmonics.hpp"
#include "analysis/monitor.hpp"
#include "support/expectations.hpp"
#include "support/sound_files.hpp"

namespace {

using namespace aliascope;
using namespace support;
using adaa::Method;
using adaa::Shape;

TEST(Measurement, ASineGivesTheReferenceFigures) {
  const Measurement result = measure_sine({}, {});
  EXPECT_NEAR(result.ratio.value().db, 44.6, 0.1);
  EXPECT_NEAR(result.freq_hz.value(), 2500, 2);
  EXPECT_NEAR(result.gain_10k_db.value(), -5.92, 0.01);
  // tanh x = x - x^3/3: the third harmonic is a twelfth of the square of the peak.
  EXPECT_NEAR(measure_sine({.method = Method::naive, .drive_db = -20}, {}).thd_percent.value(), 1.0 / 12,
              0.001);
}

TEST(Measurement, NoAliasHidesUnderAHarmonicAndNoDcCounts) {
  EXPECT_LT(measure_sine({.method = Method::naive}, {.freq_hz = 3000}).ratio.value().db, 25);
  EXPECT_EQ(measure_sine({.drive_db = 0, .bias = 1}, {.freq_hz = 100}).ratio.value().bound,
            Ratio::Bound::better_than);
}

TEST(Measurement, TheInputsRoundingIsNotAliasing) {
  const auto ratio =
      measure_sine({.shape = Shape::sine_fold, .drive_db = 60, .oversample = 4}, {.freq_hz = 15}).ratio;
  EXPECT_EQ(ratio.value().bound, Ratio::Bound::better_than);
}

TEST(Measurement, AFigureThatDoesNotExistIsMissing) {
  const Measurement rectified = measure_sine({.shape = Shape::full_rect}, {});
  EXPECT_FALSE(rectified.thd_percent);
  EXPECT_FALSE(rectified.gain_10k_db);
  EXPECT_FALSE(measure_sine({.shape = Shape::hard, .drive_db = 0, .bias = 3}, {}).ratio);
  EXPECT_FALSE(treble_gain_db({}, 16000));
}

TEST(Measurement, AFileOfASineReadsAsTheSineDoes) {
  const TempFolder folder;
  write_sound(folder / "tone.wav", stereo(Signal(20000), sine(2499, 1, 20000)));
  SoundReader reader(folder / "tone.wav");
  for (const int factor : {1, 2})
    EXPECT_NEAR(measure_file({.oversample = factor}, reader, FileEdges(reader)).ratio.value().db,
                factor == 1 ? 44.6 : 79.1, 0.15);
  const auto swamped = measure_file({.shape = Shape::sine_fold, .method = Method::naive, .drive_db = 50},
                                    reader, FileEdges(reader))
                           .ratio;
  EXPECT_EQ(swamped.value().text(), "worse than 0 dB");
}

TEST(Measurement, ADrumThatBeginsOnAStepKeepsItsAttack) {
  const TempFolder folder;
  const auto ratio_after = [&](std::size_t silence) {
    Signal drum(silence);
    for (int n = 0; n < 20000; ++n) drum.push_back(static_cast<float>(std::cos(0.9 * n) * std::exp(-n / 100.0)));
    write_sound(folder / "drum.wav", {drum});
    SoundReader reader(folder / "drum.wav");
    return measure_file({}, reader, FileEdges(reader)).ratio.value().db;
  };
  EXPECT_NEAR(ratio_after(0), ratio_after(100), 0.1);
}

TEST(Harmonics, NamesTheHarmonicThatFolded) {
  EXPECT_EQ(folded_harmonic(20500, 1, 2500, {}, 48000), 11);
  EXPECT_EQ(folded_harmonic(500, 1, 2500, {}, 48000), 19);
  EXPECT_EQ(folded_harmonic(18500, 1, 2500, {.oversample = 2}, 48000), 31);
  EXPECT_EQ(folded_harmonic(18000, 1, 2500, {.bias = 1}, 48000), 12);
  EXPECT_FALSE(folded_harmonic(777, 1, 2500, {}, 48000));
}

void play(Monitor& monitor, const Signal& x) {
  for (std::size_t i = 0; i + 800 <= x.size(); i += 800) {
    monitor.feed(std::span(x).subspan(i, 800));
    monitor.refresh();
  }
}

TEST(Monitor, ScoresEveryMethodAndPartsTheSpectrum) {
  Monitor monitor(48000, {});
  play(monitor, sine(2500, 1, 32000));
  const std::array reference_db{25.0, 35.3, 44.6, 43.3}, treble_db{0.0, -2.0, -5.9, -2.5};
  for (std::size_t i = 0; i < 4; ++i) {
    const Monitor::Lane& lane = monitor.lane(adaa::methods()[i].method);
    EXPECT_NEAR(lane.meter.ratio().value().db, reference_db[i], 0.15);
    EXPECT_NEAR(lane.treble_db.value(), treble_db[i], 0.06);
    EXPECT_GT(lane.cost_ns, 0);
  }
  const Spectra& spectra = monitor.analyser().spectra();
  EXPECT_NEAR(spectra.clean.peak_between(0, 20000).value().freq_hz, 2500, 0.1);
  EXPECT_NEAR(spectra.alias.peak_between(0, 20000).value().freq_hz, 15500, 0.1);
  EXPECT_GT(spectra.ghost.peak_between(0, 1000).value().level_db,
            spectra.alias.peak_between(0, 1000).value().level_db + 40);
  EXPECT_NEAR(thd_percent(spectra.clean, 2500).value(), measure_sine({}, {}).thd_percent.value(), 0.05);

  const Spectrogram& spectrogram = monitor.spectrogram();
  const auto newest =
      spectrogram.cells().subspan((spectrogram.written() - 1) * Spectrogram::rows, Spectrogram::rows);
  EXPECT_GT(newest[53][0], 240);  // 2500 Hz
  EXPECT_EQ(newest[53][1], 0);
  EXPECT_GT(newest[330][1], 100);  // 15500 Hz
}

TEST(Monitor, SilenceGivesNoFigureAndNoNan) {
  Monitor monitor(48000, {.bias = 0.5});
  play(monitor, Signal(16000));
  EXPECT_FALSE(monitor.lane().meter.ratio());
  EXPECT_FALSE(thd_percent(monitor.analyser().spectra().clean, 1000));
  const std::string csv = to_csv(monitor.analyser().spectra());
  EXPECT_EQ(std::ranges::count(csv, '\n'), 4098);
  EXPECT_THAT(csv, testing::Not(testing::AnyOf(HasSubstr("nan"), HasSubstr("inf"))));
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
