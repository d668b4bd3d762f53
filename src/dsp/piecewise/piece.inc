  // From `start` on, the second antiderivative F2 is the sum of c[k] * (x - origin)^k.
  struct Piece {
    double start, origin, c[10];
  };

  // An input, and the piece that holds it.
  struct Place {
    double x;
    const Piece* piece;
  };

  // F2 (order 2), F1 (order 1) or the curve itself (order 0). Pairs of terms shorten the chain of operations.
  template <int Order>
  static double value(const Piece& piece, double x) noexcept {
    const double t = x - piece.origin, square = t * t;
    const auto term = [&piece](int k) { return piece.c[k] * (Order == 2 ? 1 : Order == 1 ? k : k * (k - 1)); };
    const int low = 2 - Order;
    const double top = Order == 2 ? term(8) + term(9) * t : Order == 1 ? term(9) : 0;
    const double upper = term(low + 6) + term(low + 7) * t + top * square;
    const double middle = term(low + 4) + term(low + 5) * t + upper * square;
    const double lower = term(low + 2) + term(low + 3) * t + middle * square;
    return term(low) + term(low + 1) * t + lower * square;
  }
