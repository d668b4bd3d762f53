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
