#include "adaa/piecewise_curve.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include "dsp/piece_table.hpp"

namespace adaa {

namespace {

std::span<const PiecewiseCurve::Piece> checked(std::span<const PiecewiseCurve::Piece> pieces) {
  const auto is_finite = [](double number) { return std::isfinite(number); };
  bool valid = !pieces.empty();
  for (std::size_t i = 0; valid && i < pieces.size(); ++i)
    valid = is_finite(pieces[i].start) && is_finite(pieces[i].origin) &&
            std::ranges::all_of(pieces[i].coefficients, is_finite) &&
            (i == 0 || pieces[i - 1].start < pieces[i].start);
  if (!valid) throw std::invalid_argument("a curve needs pieces with finite numbers and rising starts");
  return pieces;
}

// Each term t^k becomes t^(k + 2) / ((k + 1)(k + 2)).
std::vector<dsp::PieceTable::Piece> integrated_twice(std::span<const PiecewiseCurve::Piece> curve) {
  std::vector<dsp::PieceTable::Piece> pieces;
  pieces.reserve(curve.size());
  for (const auto& given : curve) {
    auto& piece = pieces.emplace_back(dsp::PieceTable::Piece{given.start, given.origin, {}});
    for (std::size_t k = 0; k < given.coefficients.size(); ++k)
      piece.c[k + 2] = given.coefficients[k] / static_cast<double>((k + 1) * (k + 2));
  }
  return pieces;
}

}  // namespace

PiecewiseCurve::PiecewiseCurve(std::span<const Piece> pieces, bool is_odd)
    : table_(std::make_unique<dsp::PieceTable>(integrated_twice(checked(pieces)))), is_odd_(is_odd) {}

PiecewiseCurve::~PiecewiseCurve() = default;

double PiecewiseCurve::operator()(double x) const noexcept {
  return dsp::PiecewiseMath::value<0>(*table_->find(x), x);
}
std::size_t PiecewiseCurve::size() const noexcept { return table_->pieces.size(); }

}  // namespace adaa
