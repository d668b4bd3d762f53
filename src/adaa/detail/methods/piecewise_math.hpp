// The methods on a piecewise polynomial, one sample at a time and exact for any inputs.
//
// `aliascope export` copies the members of this struct into the header that it writes, so they are
// C++17, use nothing else of the library, and stand one to a paragraph.
#pragma once

#include <algorithm>
#include <cmath>
#include <utility>

namespace adaa::detail {

struct PiecewiseMath {
  // From `start` on, the second antiderivative F2 is the sum of c[k] * (x - origin)^k.
  struct Piece {
    double start, origin, c[10];
  };

  // The curve and its antiderivatives at x.
  struct Point {
    double x, f, f1, f2;
    const Piece* piece;
  };

  // F2(a), F2[a, b] and F2[a, b, c] within one piece. Horner's rule finds them without dividing.
  struct Differences {
    double zeroth, first, second;
  };

  static Differences differences(const Piece& piece, double a, double b, double c) noexcept {
    Differences d{piece.c[9], 0, 0};
    for (int k = 8; k >= 0; --k) {
      d.second = d.second * (c - piece.origin) + d.first;
      d.first = d.first * (b - piece.origin) + d.zeroth;
      d.zeroth = d.zeroth * (a - piece.origin) + piece.c[k];
    }
    return d;
  }

  static Point point(const Piece* piece, double x) noexcept {
    const Differences d = differences(*piece, x, x, x);
    return {x, 2 * d.second, d.first, d.zeroth, piece};
  }

  // F1 and F2 are 0 at 0, so they round in proportion to |x| and x^2. Dividing twice by more than
  // this share of |x| then loses 1e-7 of the peak at most.
  static constexpr double long_step = 1e-4;

  static bool apart(const Point& a, const Point& b, double share) noexcept {
    return std::abs(b.x - a.x) > share * std::max(std::abs(a.x), std::abs(b.x));
  }

  // The mean of f (order 1) or F1 (order 2) from a to b. A short step is summed piece by piece.
  static double mean(int order, Point a, Point b) noexcept {
    if (apart(a, b, long_step)) return (order == 1 ? b.f1 - a.f1 : b.f2 - a.f2) / (b.x - a.x);
    if (a.x == b.x) return order == 1 ? a.f : a.f1;
    if (b.x < a.x) std::swap(a, b);
    double sum = 0;
    for (const Piece* piece = a.piece; piece <= b.piece; ++piece) {
      const double from = piece == a.piece ? a.x : piece->start, to = piece == b.piece ? b.x : piece[1].start;
      const Differences d = differences(*piece, from, to, to);
      sum += (to - from) * (order == 1 ? d.second + differences(*piece, from, from, to).second : d.first);
    }
    return sum / (b.x - a.x);
  }

  // Inputs nearer than this share of |x|, a sixtieth of a float's step, count as equal.
  static constexpr double least_step = 1e-9;

  // The mean of f under the triangle with its feet at the outer two inputs, and its peak at the third.
  static double adaa2(Point a, Point b, Point c) noexcept {
    if (b.x < a.x) std::swap(a, b);
    if (c.x < b.x) std::swap(b, c);
    if (b.x < a.x) std::swap(a, b);
    return apart(a, c, least_step) ? 2 * (mean(2, b, c) - mean(2, a, b)) / (c.x - a.x) : b.f;
  }

  // f along the line from foot to peak, under a weight that rises from 0 to 1.
  static double wedge(const Point& foot, const Point& peak) noexcept {
    return apart(foot, peak, least_step) ? (peak.f1 - mean(2, foot, peak)) / (peak.x - foot.x) : peak.f / 2;
  }
};

}  // namespace adaa::detail
