#include "monitor/monitor.hpp"
#include "analysis/harmonics.hpp"
#include "effects/response.hpp"
#include "monitor/scoreboard.hpp"
#include "offline/measurement.hpp"
#include "support/expectations.hpp"
#include "support/signals.hpp"

namespace {

using namespace aliascope;
using namespace support;

void play(Monitor& monitor, const Signal& x) {
  for (std::size_t i = 0; i + 800 <= x.size(); i += 800) {
    monitor.feed(std::span(x).subspan(i, 800));
    monitor.refresh();
  }
}

constexpr std::array reference_db{25.0, 35.3, 44.6, 43.3};

TEST(Monitor, PartsTheSpectrum) {
  Monitor monitor(48000, {});
  play(monitor, sine(2500, 1, 32000));
  EXPECT_NEAR(monitor.reading().ratio.value().db, reference_db[2], 0.15);
  const Spectra& spectra = monitor.analyser().spectra();
  EXPECT_NEAR(spectra.clean.peak_between(0, 20000).value().freq_hz, 2500, 0.1);
  EXPECT_NEAR(spectra.alias.peak_between(0, 20000).value().freq_hz, 15500, 0.1);
  EXPECT_GT(spectra.naive_alias.peak_between(0, 1000).value().level_db,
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
  Monitor monitor(48000, {.sound = {.bias = 0.5}});
  play(monitor, Signal(16000));
  EXPECT_FALSE(monitor.reading().ratio);
  EXPECT_FALSE(monitor.reading().audibility);
  EXPECT_FALSE(thd_percent(monitor.analyser().spectra().clean, 1000));
  const std::string csv = to_csv(monitor.analyser().spectra());
  EXPECT_EQ(std::ranges::count(csv, '\n'), 4098);
  EXPECT_THAT(csv, testing::Not(testing::AnyOf(HasSubstr("nan"), HasSubstr("inf"))));
}

TEST(Monitor, AFrozenMomentReadsAsItsCellUnderEveryMethod) {
  Patch patch;
  Monitor monitor(48000, patch);
  play(monitor, sine(2500, 1, 48000));
  monitor.freeze(true);
  play(monitor, noise(1, 8000));
  Scoreboard scoreboard;
  ASSERT_TRUE(eventually([&] { return scoreboard.follow(monitor); }, std::chrono::seconds(120)));
  ASSERT_EQ(scoreboard.cells().size(), 20);
  const std::array treble_db{0.0, -2.0, -5.9, -2.5};
  for (const Scoreboard::Cell& cell : scoreboard.cells()) {
    if (cell.oversample > 2) continue;
    patch.sound.method = cell.method;
    patch.sound.oversample = cell.oversample;
    monitor.set(patch);
    EXPECT_FALSE(scoreboard.follow(monitor));
    EXPECT_TRUE(scoreboard.is_current());
    EXPECT_NEAR(monitor.reading().ratio.value().db, cell.reading.ratio.value().db, 0.01);
    EXPECT_NEAR(monitor.reading().audibility.value().nmr_db, cell.reading.audibility.value().nmr_db, 0.01);
    EXPECT_GT(cell.cost_ns, 0);
    if (cell.oversample > 1) continue;
    EXPECT_NEAR(cell.reading.ratio->db, reference_db.at(static_cast<std::size_t>(cell.method)), 0.15);
    EXPECT_NEAR(cell.treble_db.value(), treble_db.at(static_cast<std::size_t>(cell.method)), 0.06);
  }
  patch.sound.drive_db = 10;
  monitor.set(patch);
  scoreboard.follow(monitor);
  EXPECT_FALSE(scoreboard.is_current());
}

TEST(Monitor, AveragesPeaksAndTheWorstReadingRestartWithAnyChange) {
  const std::vector<std::function<void(Patch&)>> changes{[](Patch& patch) { patch.sound.oversample = 8; },
                                                         [](Patch& patch) { patch.sound.drive_db = -20; }};
  for (const auto& change : changes) {
    Patch patch;
    Monitor monitor(48000, patch);
    monitor.set(AnalyserSettings{.averaging_seconds = 1, .peak_hold = true});
    play(monitor, sine(2500, 1, 48000));
    ASSERT_TRUE(monitor.analyser().peaks().alias.peak_between(0, 20000));
    EXPECT_NEAR(monitor.worst().value().ratio.db, reference_db[2], 0.15);
    change(patch);
    monitor.set(patch);
    play(monitor, sine(2500, 1, 48000));
    EXPECT_FALSE(monitor.analyser().spectra().alias.peak_between(0, 20000));
    EXPECT_FALSE(monitor.analyser().peaks().alias.peak_between(0, 20000));
    EXPECT_GT(monitor.worst().value().ratio.db, 100);
  }
}

TEST(Monitor, TheSplittersResidueIsNotClean) {
  for (const Source source : {Source::sine, Source::file}) {
    Monitor monitor(
        48000, {.sound = {.shape = adaa::Shape::hard, .method = adaa::Method::naive}, .source = {source}});
    play(monitor, sine(2500, 1, 24000));
    const Spectra& spectra = monitor.analyser().spectra();
    EXPECT_TRUE(spectra.alias.peak_between(4450, 4550));
    EXPECT_FALSE(spectra.clean.peak_between(2600, 7400));
    EXPECT_TRUE(spectra.clean.peak_between(17400, 17600));
  }
}

TEST(Monitor, AFaintHarmonicOfASineStaysClean) {
  Monitor monitor(48000,
                  {.sound = {.shape = adaa::Shape::hard, .method = adaa::Method::naive, .bias = 0.002}});
  play(monitor, sine(2500, 1, 24000));
  EXPECT_LT(monitor.analyser().spectra().clean.peak_between(4950, 5050).value().level_db, -60);
}

TEST(Response, ShowsTheTrebleLossAndTheNotch) {
  const auto db_at = [](const Spectrum& response, double freq_hz) {
    return power_to_db(response.power.at(std::lround(freq_hz / response.bin_hz())));
  };
  const Spectrum plain = linear_response(adaa::Method::adaa2, 1, false, 48000);
  EXPECT_NEAR(db_at(plain, 0), 0, 0.01);
  EXPECT_NEAR(db_at(plain, 10000), -5.9, 0.05);
  EXPECT_LT(db_at(plain, 16000), -100);
  EXPECT_NEAR(db_at(linear_response(adaa::Method::adaa2, 2, true, 48000), 16000), 0, 0.1);
}

TEST(Monitor, TheScoreboardGivesWayToAWorseMoment) {
  Monitor monitor(8000, {.source = {Source::file}});
  Scoreboard scoreboard;
  play(monitor, sine(100, 0.01, 8000, 8000));
  ASSERT_TRUE(eventually([&] { return scoreboard.follow(monitor); }));
  ASSERT_TRUE(scoreboard.is_current());
  play(monitor, sine(700, 1, 8000, 8000));
  scoreboard.follow(monitor);
  EXPECT_FALSE(scoreboard.is_current());
}

}  // namespace
