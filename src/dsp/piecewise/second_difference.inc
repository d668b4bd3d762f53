  // F1 and F2 are 0 at 0, so they round in proportion to |x| and x^2. Dividing twice by more than
  // this share of |x| then loses 1e-7 of the peak at most.
  static constexpr double long_step = 1e-4;

  static bool apart(double a, double b, double share) noexcept {
    return std::abs(b - a) > share * std::max(std::abs(a), std::abs(b));
  }

  // The divided differences F2[a, b] and F2[a, b, c] of one polynomial. Horner's rule finds them without dividing.
  struct Differences {
    double first, second;
  };

  static Differences differences(const Piece& piece, double a, double b, double c) noexcept {
    const double u = a - piece.origin, v = b - piece.origin, w = c - piece.origin;
    double zeroth = piece.c[9], first = zeroth, second = zeroth;
    const auto take = [&](double coefficient) {
      zeroth = zeroth * u + coefficient;
      first = first * v + zeroth;
      second = second * w + first;
    };
    const double* const k = piece.c;
    take(k[8]), take(k[7]), take(k[6]), take(k[5]), take(k[4]), take(k[3]), take(k[2]);
    return {first * v + (zeroth * u + k[1]), second};
  }

  // The mean of F1 from a up to b. A short step is summed piece by piece.
  static double mean(Place a, Place b) noexcept {
    if (apart(a.x, b.x, long_step)) return (value<2>(*b.piece, b.x) - value<2>(*a.piece, a.x)) / (b.x - a.x);
    if (!(a.x < b.x)) return value<1>(*a.piece, a.x);
    double sum = 0;
    for (const Piece* piece = a.piece; piece <= b.piece; ++piece) {
      const double from = piece == a.piece ? a.x : piece->start, to = piece == b.piece ? b.x : piece[1].start;
      sum += (to - from) * differences(*piece, from, to, to).first;
    }
    return sum / (b.x - a.x);
  }

  static double across_any_pieces(Place a, Place b, Place c) noexcept {
    if (b.x < a.x) std::swap(a, b);
    if (c.x < b.x) std::swap(b, c);
    if (b.x < a.x) std::swap(a, b);
    constexpr double least_step = 1e-9;  // relative, about 1/60 ulp of a float; nearer inputs count as equal
    return apart(a.x, c.x, least_step) ? (mean(b, c) - mean(a, b)) / (c.x - a.x) : value<0>(*b.piece, b.x) / 2;
  }

  // F2[a, b, c], exact however near the inputs are. Every method is a sum of these, with an input repeated where
  // it needs F1.
  static double second_difference(Place a, Place b, Place c) noexcept {
    // If one input lies in another piece than the other two, let it be c.
    if (b.piece == c.piece) std::swap(a, c);
    if (a.piece == c.piece) std::swap(b, c);
    const Piece &own = *a.piece, &other = *c.piece;
    const double joint = std::max(a.piece, c.piece)->start, beyond = c.x - joint;
    const bool is_near = std::abs(c.piece - a.piece) == 1 &&
                         std::abs(beyond) <= 4 * std::max(std::abs(a.x - joint), std::abs(b.x - joint));
    if (a.piece != b.piece || (a.piece != c.piece && !is_near)) return across_any_pieces(a, b, c);
    const double extended = differences(own, a.x, b.x, c.x).second;
    if (a.piece == c.piece) return extended;
    // Carry the polynomial of a and b on to c, and add what the true one differs there. The two agree in F2 and F1
    // at the joint, so that difference is beyond^2 times the difference of their F2[joint, joint, c].
    const double gap = differences(other, joint, joint, c.x).second - differences(own, joint, joint, c.x).second;
    return extended + gap * (beyond * beyond) / ((c.x - a.x) * (c.x - b.x));
  }
