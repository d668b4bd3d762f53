#include "live/monitor.hpp"
#include "analysis/harmonics.hpp"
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

TEST(Monitor, ScoresEveryMethodAndPartsTheSpectrum) {
  Monitor monitor(48000, {});
  play(monitor, sine(2500, 1, 32000));
  const std::array reference_db{25.0, 35.3, 44.6, 43.3}, treble_db{0.0, -2.0, -5.9, -2.5};
  for (std::size_t i = 0; i < adaa::method_count; ++i) {
    const Monitor::Lane& lane = monitor.lane(adaa::methods()[i].method);
    EXPECT_NEAR(lane.meter.ratio().value().db, reference_db[i], 0.15);
    EXPECT_NEAR(lane.treble_db.value(), treble_db[i], 0.06);
    EXPECT_GT(lane.cost_ns, 0);
  }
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
  Monitor monitor(48000, {.bias = 0.5});
  play(monitor, Signal(16000));
  EXPECT_FALSE(monitor.lane().meter.ratio());
  EXPECT_FALSE(thd_percent(monitor.analyser().spectra().clean, 1000));
  const std::string csv = to_csv(monitor.analyser().spectra());
  EXPECT_EQ(std::ranges::count(csv, '\n'), 4098);
  EXPECT_THAT(csv, testing::Not(testing::AnyOf(HasSubstr("nan"), HasSubstr("inf"))));
}

}  // namespace
