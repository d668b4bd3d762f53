#include "adaa/shaper.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <limits>
#include <random>

#include "support/oracle.hpp"
#include "support/signals.hpp"
#include "support/simd_targets.hpp"

namespace {

using namespace support;
using adaa::Shaper;

class Kernel : public testing::TestWithParam<adaa::ShapeInfo> {
 protected:
  void expect_exact(const Signal& x) {
    for (const auto& method : adaa::methods()) {
      const auto exact = oracle(curve, method.method, x);
      on_every_target([&] {
        const Signal y = run(Shaper{shape, method.method}, x);
        EXPECT_LE(relative_error(curve, x, exact, y), exact_bound) << method.name;
      });
    }
  }

  adaa::Shape shape = GetParam().shape;
  OracleCurve curve = oracle_curve(shape);
};

TEST_P(Kernel, IsExactOnKnownTroublemakers) {
  for (const auto& [name, x] : known_troublemakers()) {
    SCOPED_TRACE(name);
    expect_exact(x);
  }
}

TEST_P(Kernel, IsExactOnRandomSignalsOfEveryLevel) {
  std::vector<double> places = curve.corners;
  places.insert(places.end(), {0, 1, -3});
  for (int step = 0; step <= 30; ++step) {
    const double level = std::pow(10, -6 + step / 3.0);
    SCOPED_TRACE(level);
    const bool slow_oracle = curve.corner_period > 0 && level > 100;
    expect_exact(awkward_walk(level, slow_oracle ? 30 : 400, step, places));
  }
}

TEST_P(Kernel, ReadsNanAndInfinityAsZero) {
  Signal clean = sine(1000, 3, 100), broken = clean;
  clean[20] = clean[41] = clean[99] = 0;
  broken[20] = std::nanf("");
  broken[41] = std::numeric_limits<float>::infinity();
  broken[99] = -broken[41];
  on_every_target([&] { EXPECT_EQ(run(Shaper{shape}, broken), run(Shaper{shape}, clean)); });
}

TEST_P(Kernel, ClampsItsInputToAMillion) {
  EXPECT_EQ(run(Shaper{shape}, Signal{3e38F, 2e6F, -1e9F, 1}),
            run(Shaper{shape}, Signal{1e6F, 1e6F, -1e6F, 1}));
}

TEST_P(Kernel, GivesSilenceForSilenceAfterAReset) {
  for (const auto& method : adaa::methods()) {
    Shaper shaper{shape, method.method};
    run(shaper, noise(5, 10));
    shaper.reset();
    EXPECT_EQ(peak(run(shaper, Signal(20))), 0);
  }
}

INSTANTIATE_TEST_SUITE_P(Shapes, Kernel, testing::ValuesIn(adaa::shapes().begin(), adaa::shapes().end()),
                         [](const auto& test) {
                           std::string name(test.param.name);
                           std::erase(name, '-');
                           return name;
                         });

TEST(Shaper, GivesTheSameBitsForAnyBlocksAndInPlace) {
  for (unsigned seed = 0; seed < 40; ++seed) {
    std::minstd_rand random(seed + 1);
    const auto shape = adaa::shapes()[seed % adaa::shapes().size()].shape;
    const Signal x = awkward_walk(8, 700, seed);
    for (const auto& method : adaa::methods()) {
      Signal y = x;
      Shaper shaper{shape, method.method};
      for (std::span<float> rest = y; !rest.empty();) {
        const auto block = rest.first(std::min<std::size_t>(rest.size(), random() % 301));
        shaper.process(block, block);
        rest = rest.subspan(block.size());
        shaper.process(rest.first(rest.empty() ? 0 : 1), rest);
        rest = rest.subspan(rest.empty() ? 0 : 1);
      }
      ASSERT_TRUE(y == run(Shaper{shape, method.method}, x, x.size())) << method.name << ", seed " << seed;
    }
  }
}

TEST(Shaper, ReadsAShapeOrMethodOutOfRangeAsTheDefault) {
  const Signal x = noise(3, 100);
  for (const int past_end : {0, 1000000, -100}) {
    const auto shape = static_cast<adaa::Shape>(std::ssize(adaa::shapes()) + past_end);
    const auto method = static_cast<adaa::Method>(std::ssize(adaa::methods()) + past_end);
    EXPECT_EQ(adaa::info(shape).name, "tanh");
    EXPECT_EQ(adaa::info(method).name, "adaa2");
    EXPECT_EQ(run(Shaper{shape, method}, x), run(Shaper{}, x));
    EXPECT_EQ(Shaper(shape, method).latency_samples(), 1);
  }
}

TEST(Oracle, AgreesWithAClosedForm) {
  const OracleCurve square{[](double x) { return x * x; }};
  const Signal x{1, 2, 4};
  EXPECT_NEAR(oracle(square, adaa::Method::adaa1, x)[2], (4 + 8 + 16) / 3.0, 1e-13);
  EXPECT_NEAR(oracle(square, adaa::Method::adaa2, x)[2], (1 + 4 + 16 + 2 + 4 + 8) / 6.0, 1e-13);
}

}  // namespace
