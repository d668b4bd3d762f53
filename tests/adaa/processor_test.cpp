#include "adaa/processor.hpp"

#include <gtest/gtest.h>

#include <cmath>

#include "adaa/shaper.hpp"
#include "support/signals.hpp"

namespace {

using namespace support;
using namespace adaa;

TEST(Processor, AppliesDriveAndGainAroundTheShaper) {
  Signal expected = run(Shaper{}, sine(1000, 5, 500));
  for (float& sample : expected) sample *= 0.1F;
  EXPECT_LT(largest_difference(run(Processor(48000, {.gain_db = -20}), sine(1000, 0.5, 500)), expected),
            1e-7);
}

TEST(Processor, ChangesSettingsWithoutAClickForAnyBlockSize) {
  const Signal x = sine(200, 0.5, 9600);
  const Settings before{.method = Method::naive, .drive_db = 0}, after{.drive_db = 6, .gain_db = -3};
  const auto play = [&](std::size_t block) {
    Processor processor(48000, before);
    Signal y = run(processor, std::span(x).first(4860), block);
    processor.set(after);
    const Signal rest = run(processor, std::span(x).subspan(4860), block);
    y.insert(y.end(), rest.begin(), rest.end());
    return y;
  };
  EXPECT_LT(largest_step(play(256)), 2 * largest_step(run(Processor(48000, after), x)));
  EXPECT_EQ(play(256), play(7));
}

}  // namespace
