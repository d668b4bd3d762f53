#include "dsp/piece_table.hpp"

#include <limits>
#include <utility>

namespace adaa::dsp {

namespace {

// Sets the two constants of integration, so that at x, F1 and F2 are those of the neighbour.
void join(PieceTable::Piece& piece, const PieceTable::Piece& neighbour, double x) {
  piece.c[1] = PiecewiseMath::value<1>(neighbour, x) - PiecewiseMath::value<1>(piece, x);
  piece.c[0] = PiecewiseMath::value<2>(neighbour, x) - PiecewiseMath::value<2>(piece, x);
}

}  // namespace

PieceTable::PieceTable(std::vector<Piece> unjoined) : pieces(std::move(unjoined)) {
  const auto index_of = [&](double x) {
    const auto after = std::upper_bound(pieces.begin() + 1, pieces.end(), x,
                                        [](double value, const Piece& piece) { return value < piece.start; });
    return static_cast<std::uint32_t>(after - pieces.begin() - 1);
  };

  // Outwards from 0, so that the antiderivatives of a quiet signal are small.
  const std::size_t centre = index_of(0);
  join(pieces[centre], {}, 0);
  for (std::size_t i = centre + 1; i < pieces.size(); ++i) join(pieces[i], pieces[i - 1], pieces[i].start);
  for (std::size_t i = centre; i > 0; --i) join(pieces[i - 1], pieces[i], pieces[i].start);

  for (std::uint64_t i = 0; i < buckets_a_side; ++i) {
    const double low = i == 0 ? 0 : std::bit_cast<double>((first_bucket + i) << bucket_shift);
    const double high = i + 1 == buckets_a_side
                            ? std::numeric_limits<double>::max()
                            : std::bit_cast<double>(((first_bucket + i + 1) << bucket_shift) - 1);
    buckets[2 * i] = {index_of(low), index_of(high)};
    buckets[2 * i + 1] = {index_of(-high), index_of(-low)};
  }
}

}  // namespace adaa::dsp
