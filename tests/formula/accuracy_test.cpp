#include <gtest/gtest.h>
#include "adaa/alias_splitter.hpp"
#include "adaa/processor.hpp"
#include "adaa/shaper.hpp"
#include "formula/curves.hpp"
#include "formula/formula.hpp"
#include "support/signals.hpp"
#include "support/simd_targets.hpp"

namespace {

using namespace support;
using aliascope::formula::compile;

void expect_accurate(const TypedCurve& typed) {
  SCOPED_TRACE(typed.text);
  const auto curve = compile(typed.text)->curve;
  std::vector<double> places = typed.curve.corners;
  places.push_back(0);
  for (int step = 0; step <= 14; ++step) {
    const double level = std::pow(10, -4 + step / 2.0);
    const Signal x =
        awkward_walk(level, typed.curve.corner_period > 0 && level > 50 ? 20 : 120, step, places);
    for (const auto& method : adaa::methods()) {
      const auto exact = oracle(typed.curve, method.method, x);
      on_every_target([&] {
        EXPECT_LE(relative_error(typed.curve, x, exact, run(adaa::Shaper{curve, method.method}, x, 37)),
                  formula_bound)
            << method.name << " " << level;
      });
    }
  }
}

TEST(FormulaAccuracy, HoldsOnCurvesFromPlugins) {
  for (const TypedCurve& typed : plugin_curves()) expect_accurate(typed);
}

TEST(FormulaAccuracy, HoldsOnEveryBuiltInCurve) {
  for (const auto& shape : adaa::shapes()) {
    expect_accurate({std::string(shape.formula), oracle_curve(shape.shape)});
    EXPECT_EQ(compile(shape.formula)->curve->is_odd(), shape.is_odd) << shape.name;
  }
}

TEST(FormulaAccuracy, TheChainAndTheSplitterTreatItAsTheBuiltInCurve) {
  const Signal x = sine(2500, 1, 2000);
  for (const auto& method : adaa::methods()) {
    const adaa::Settings built_in{.shape = adaa::Shape::diode,
                                  .method = method.method,
                                  .bias = 0.3,
                                  .oversample = 2,
                                  .auto_gain = true};
    adaa::Settings typed = built_in;
    typed.shape = adaa::Shape::hard;
    typed.curve = compile(adaa::info(built_in.shape).formula)->curve;
    Signal clean(x.size()), alias = clean, expected_clean = clean, expected_alias = clean;
    adaa::AliasSplitter(48000, typed).process(x, clean, alias);
    adaa::AliasSplitter(48000, built_in).process(x, expected_clean, expected_alias);
    EXPECT_LT(largest_difference(clean, expected_clean), 1e-6 * peak(clean));
    EXPECT_LT(largest_difference(alias, expected_alias), 1e-6 * peak(clean));
  }
}

TEST(FormulaAccuracy, SilenceStaysSilentAndANewCurveIsCrossfaded) {
  for (const char* text : {"sgn(x)", "cos(x)", "floor(x)"})
    EXPECT_EQ(
        peak(run(adaa::Processor(48000, {.oversample = 2, .curve = compile(text)->curve}), Signal(300))), 0)
        << text;
  adaa::Processor processor(48000, {.drive_db = 0, .curve = compile("x")->curve});
  run(processor, Signal(10, 0.5F));
  processor.set({.drive_db = 0, .curve = compile("-x")->curve});
  const Signal y = run(processor, Signal(2000, 0.5F));
  EXPECT_LT(largest_step(y), 0.002);
  EXPECT_FLOAT_EQ(y.front() - y.back(), 1);
}

}  // namespace
