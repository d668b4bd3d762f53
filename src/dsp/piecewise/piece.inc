  // From `start` on, the second antiderivative F2 is the sum of c[k] * (x - origin)^k.
  struct Piece {
    double start, origin, c[10];
  };

  // An input, and the piece that holds it.
  struct Place {
    double x;
    const Piece* piece;
  };

  // F2 (order 2), F1 (order 1) or the curve itself (order 0). Estrin's scheme keeps the chain of operations
  // short.
  template <int Order>
  static double value(const Piece& piece, double x) noexcept {
    const double t = x - piece.origin, square = t * t;
    const auto term = [&piece](int k) {
      return piece.c[k] * (Order == 2 ? 1 : Order == 1 ? k : k * (k - 1));
    };
    const int low = 2 - Order;
    const auto pair = [&](int k) { return term(low + k) + term(low + k + 1) * t; };
    const double fourth = square * square,
                 eight_terms = pair(0) + pair(2) * square + (pair(4) + pair(6) * square) * fourth;
    if constexpr (Order == 0)
      return eight_terms;
    else
      return eight_terms + (Order == 2 ? term(8) + term(9) * t : term(9)) * (fourth * fourth);
  }
