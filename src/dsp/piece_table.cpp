#include "dsp/piece_table.hpp"

#include <limits>
#include <utility>

namespace adaa::dsp {

namespace {

// Sets the two constants of integration, so that F1 and F2 take the values of `known`.
void join(PieceTable::Piece& piece, const PiecewiseMath::Point& known) {
  piece.c[1] = known.f1 - PiecewiseMath::point(&piece, known.x).f1;
  piece.c[0] = known.f2 - PiecewiseMath::point(&piece, known.x).f2;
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
  join(pieces[centre], {});
  for (std::size_t i = centre + 1; i < pieces.size(); ++i)
    join(pieces[i], PiecewiseMath::point(&pieces[i - 1], pieces[i].start));
  for (std::size_t i = centre; i > 0; --i)
    join(pieces[i - 1], PiecewiseMath::point(&pieces[i], pieces[i].start));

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
