#include "effects/copy_splitter.hpp"
#include <gtest/gtest.h>
#include <algorithm>
#include <cmath>
#include <random>
#include "offline/parallel.hpp"
#include "offline/split_meter.hpp"
#include "support/signals.hpp"

namespace {

using namespace aliascope;
using namespace support;

std::unique_ptr<Splitter> by_copies(const adaa::Settings& settings) {
  return std::make_unique<CopySplitter>(48000, [&] { return make_effect(48000, settings); });
}

TEST(CopySplitter, AgreesWithTheSplitterThatKnowsTheShaper) {
  Signal chord(12288);
  for (const double freq_hz : {440.0, 1661.2, 3135.9})
    std::ranges::transform(chord, sine(freq_hz, 0.2, chord.size()), chord.begin(), std::plus());
  // A cut in mid-sound would smear what the filters fold to above 20 kHz into the counted band.
  for (std::size_t n = 0; n < chord.size(); ++n)
    chord[n] *= static_cast<float>(std::sin(static_cast<double>(n) * 3.14159 / 12288));
  const auto ratio_db = [&](std::unique_ptr<Splitter> splitter) {
    SplitMeter meter(std::move(splitter), 48000, 92, {});
    meter.feed(chord);
    return Ratio::of(meter.finish().powers, 0).value().db;
  };
  std::mt19937 random(1);
  for (const int factor : adaa::oversampling_factors) {
    const adaa::Settings settings{.shape = adaa::Shape::hard,
                                  .method = adaa::methods()[random() % 2].method,
                                  .drive_db = 30,
                                  .oversample = factor};
    EXPECT_NEAR(ratio_db(by_copies(settings)), ratio_db(make_splitter(48000, settings)), 0.5) << factor;
  }
}

TEST(CopySplitter, GivesTheSameBitsOnManyThreads) {
  const Signal x = noise(0.5, 10000);
  Signal clean(x.size()), alone(x.size()), shared(x.size());
  by_copies({})->process(x, clean, alone);
  const auto splitter = by_copies({});
  splitter->share_work(share_among_cores);
  splitter->process(x, clean, shared);
  EXPECT_GT(peak(alone), 0.01);
  EXPECT_TRUE(shared == alone);
}

TEST(CopySplitter, FindsNothingInALinearEffectAndKeepsSilenceSilent) {
  Signal x = noise(0.1, 4096), clean(x.size()), alias(x.size());
  std::fill_n(x.begin(), 1000, 0.0F);
  by_copies({.shape = adaa::Shape::hard, .drive_db = 0})->process(x, clean, alias);
  EXPECT_EQ(peak(std::span(alias).first(1000)), 0);
  EXPECT_LT(to_db(rms(alias) / rms(clean)), -125);
}

}  // namespace
