#include "formula/formula.hpp"

#include <algorithm>
#include <cmath>
#include "base/errors.hpp"
#include "base/text.hpp"
#include "formula/fitter.hpp"

namespace aliascope::formula {

namespace {

using Piece = adaa::PiecewiseCurve::Piece;

// Processor time would be fairer on a busy machine, but the user is waiting by the clock.
constexpr auto patience = std::chrono::milliseconds(1700);

// Pieces in t = -x, for x below 0.
std::vector<Piece> mirrored(const std::vector<Piece>& side) {
  std::vector<Piece> result;
  for (std::size_t i = side.size(); i-- > 0;) {
    Piece piece{i + 1 == side.size() ? -2 * reach : std::nextafter(-side[i + 1].start, 0.0),
                0 - side[i].origin, side[i].coefficients};
    for (std::size_t k = 1; k < piece.coefficients.size(); k += 2)
      piece.coefficients[k] = 0 - piece.coefficients[k];
    result.push_back(piece);
  }
  return result;
}

// Silence must give f(0) itself, and a curve through 0 no offset that a quiet signal would show.
double settle_at_zero(double value, Piece& below, Piece& above, double scale) {
  const auto snap = [&](double& constant, double to) {
    if (std::abs(constant - to) <= 1e-6 * scale) constant = to;
  };
  snap(value, 0);
  snap(below.coefficients[0], value);
  snap(above.coefficients[0], value);
  return value;
}

bool is_odd(const HalfCurve& positive, const HalfCurve& negative) {
  std::size_t misses = 0;  // a jump may take either side's value
  for (std::size_t i = 0; i < positive.survey().size(); ++i) {
    const double up = positive.survey()[i].value, down = negative.survey()[i].value;
    misses += std::abs(up + down) > 1e-9 * std::abs(up) + 1e-12 ? 1 : 0;
  }
  return misses < 4;
}

std::vector<std::string> notes_on(const HalfCurve& positive, const HalfCurve& negative) {
  if (positive.clamped() || negative.clamped())
    return {"the formula grows without bound, so it is clamped to +-1e6"};
  const auto held = positive.held_from() ? positive.held_from() : negative.held_from();
  if (!held) return {};
  return {fmt::format("the formula overflows beyond x = {:.4g}, so it holds its last finite value there",
                      positive.held_from() ? *held : -*held)};
}

}  // namespace

std::shared_ptr<const Formula> compile(std::string_view text) {
  const auto deadline = std::chrono::steady_clock::now() + patience;
  const Expression expression(text);
  HalfCurve positive(expression, 1, deadline), negative(expression, -1, deadline);
  Fitter upper(positive, negative), lower(negative, positive);
  std::vector<Piece> above = upper.fit(most_pieces - 4);
  std::vector<Piece> pieces = mirrored(lower.fit(most_pieces - 2 - above.size()));

  const double scale = std::max(std::abs(positive(first_octave)), std::abs(negative(first_octave)));
  const double at_zero = settle_at_zero(positive(0), pieces.back(), above.front(), scale);
  pieces.push_back({std::nextafter(-nearest, 0.0), 0, {at_zero}});
  pieces.insert(pieces.end(), above.begin(), above.end());
  std::vector<std::string> notes = notes_on(positive, negative);
  if (upper.bridged() || lower.bridged())
    notes.emplace_back("the formula is erratic within 6e-5 of x = 0, so a straight line stands in there");
  return std::make_shared<Formula>(
      Formula{one_line(trimmed(text)),
              std::make_shared<adaa::PiecewiseCurve>(pieces, is_odd(positive, negative)), notes});
}

std::span<const Example> examples() {
  static constexpr std::array all{Example{"Soft knee", "x/(1 + |x|)"},
                                  Example{"Valve-like", "x > 0 ? tanh(x) : 1.5*tanh(x/1.5)"},
                                  Example{"Diode pair", "asinh(4x)/4"},
                                  Example{"Crossover", "tanh(sgn(x)*max(|x| - 0.3, 0))"},
                                  Example{"Bit crusher", "round(4*tanh(x))/4"},
                                  Example{"Soft fold", "sin(x)/(1 + 0.1x^2)"}};
  return all;
}

}  // namespace aliascope::formula
