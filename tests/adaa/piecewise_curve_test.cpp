#include "adaa/piecewise_curve.hpp"
#include <gtest/gtest.h>
#include <cmath>
#include "adaa/shaper.hpp"
#include "support/oracle.hpp"
#include "support/signals.hpp"
#include "support/simd_targets.hpp"

namespace {

using namespace support;
using adaa::PiecewiseCurve;

TEST(PiecewiseCurve, IsExactAcrossACornerAndAJumpForAnyBlockSize) {
  const std::vector<PiecewiseCurve::Piece> pieces{
      {-9, -1, {-1}}, {-1, 0, {0, 1.5, 0, -0.5}}, {0.5, 2, {1, 0.25}}};
  const OracleCurve curve{[](double x) {
                            return x < -1 ? -1 : x < 0.5 ? 1.5 * x - 0.5 * x * x * x : 0.5 + x / 4;
                          },
                          {-1, 0.5}};
  const auto shared = std::make_shared<PiecewiseCurve>(pieces);
  for (const double level : {1e-6, 0.6, 2.0, 1e4}) {
    const Signal x = awkward_walk(level, 600, 1, curve.corners);
    for (const auto& method : adaa::methods()) {
      const auto exact = oracle(curve, method.method, x);
      on_every_target([&] {
        const Signal y = run(adaa::Shaper{shared, method.method}, x);
        EXPECT_LE(relative_error(curve, x, exact, y), exact_bound) << method.name << " " << level;
        EXPECT_EQ(run(adaa::Shaper{shared, method.method}, x, 3), y);
      });
    }
  }
}

TEST(PiecewiseCurve, RefusesPiecesThatAreNoCurve) {
  for (const std::vector<PiecewiseCurve::Piece>& pieces :
       {std::vector<PiecewiseCurve::Piece>{}, {{1}, {1}}, {{0, 0, {std::nan("")}}}})
    EXPECT_THROW(PiecewiseCurve{pieces}, std::invalid_argument);
}

}  // namespace
