// When the chain lets go of a replaced curve, so that its owner can free it away from the audio thread.
#include <gtest/gtest.h>
#include "adaa/alias_splitter.hpp"
#include "adaa/processor.hpp"
#include "support/signals.hpp"

namespace {

void play_samples(adaa::Processor& processor, std::size_t count) {
  support::run(processor, support::Signal(count));
}

void play_samples(adaa::AliasSplitter& splitter, std::size_t count) {
  support::Signal clean(count), alias(count);
  splitter.process(clean, clean, alias);
}

template <class Effect>
class ReplacedCurve : public testing::Test {
 protected:
  std::shared_ptr<const adaa::PiecewiseCurve> curve =
      std::make_shared<adaa::PiecewiseCurve>(std::vector<adaa::PiecewiseCurve::Piece>{{0, 0, {0, 1}}});
};

using CurveHolders = testing::Types<adaa::Processor, adaa::AliasSplitter>;
TYPED_TEST_SUITE(ReplacedCurve, CurveHolders, );

TYPED_TEST(ReplacedCurve, IsHeldWhileItFadesOutAndNoLonger) {
  for (const bool bypass : {false, true}) {
    TypeParam effect(48000, {.bypass = bypass, .curve = this->curve});
    effect.set({.bypass = bypass});
    play_samples(effect, 500);
    EXPECT_GT(this->curve.use_count(), 1) << bypass;
    play_samples(effect, 2000);
    EXPECT_EQ(this->curve.use_count(), 1) << bypass;
  }
}

TYPED_TEST(ReplacedCurve, IsLetGoByAResetWhileItFadesIn) {
  TypeParam effect(48000);
  effect.set({.curve = this->curve});
  play_samples(effect, 100);
  effect.set({});
  effect.reset();
  EXPECT_EQ(this->curve.use_count(), 1);
}

}  // namespace
