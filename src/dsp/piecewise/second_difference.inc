  // F1 and F2 are 0 at 0, so they round in proportion to |x| and x^2. Dividing twice by more than
  // this share of |x| then loses 1e-7 of the peak at most.
  static constexpr double long_step = 1e-4;

  static bool apart(double a, double b, double share) noexcept {
    return std::abs(b - a) > share * std::max(std::abs(a), std::abs(b));
  }

  // The divided difference F2[a, b] of one polynomial. Horner's rule finds it without dividing.
  static double first_difference(const Piece& piece, double a, double b) noexcept {
    double zeroth = piece.c[9], first = zeroth;
    for (int k = 8; k >= 1; --k) {
      zeroth = zeroth * (a - piece.origin) + piece.c[k];
      first = first * (b - piece.origin) + zeroth;
    }
    return first;
  }

  // The same for F2[a, b, c], of two polynomials at once, which takes hardly longer than one.
  static void second_differences(const Piece& p, const double* p_at, const Piece& q, const double* q_at,
                                 double* results) noexcept {
    const double u[2] = {p_at[0] - p.origin, q_at[0] - q.origin},
                 v[2] = {p_at[1] - p.origin, q_at[1] - q.origin},
                 w[2] = {p_at[2] - p.origin, q_at[2] - q.origin};
    double zeroth[2] = {p.c[9], q.c[9]}, first[2] = {p.c[9], q.c[9]}, second[2] = {p.c[9], q.c[9]};
    for (int k = 8; k >= 2; --k) {
      const double coefficient[2] = {p.c[k], q.c[k]};
      for (int i = 0; i < 2; ++i) {
        zeroth[i] = zeroth[i] * u[i] + coefficient[i];
        first[i] = first[i] * v[i] + zeroth[i];
        second[i] = second[i] * w[i] + first[i];
      }
    }
    results[0] = second[0];
    results[1] = second[1];
  }

  // The mean of F1 from a up to b. A short step is summed piece by piece.
  static double mean(Place a, Place b) noexcept {
    if (apart(a.x, b.x, long_step)) return (value<2>(*b.piece, b.x) - value<2>(*a.piece, a.x)) / (b.x - a.x);
    if (!(a.x < b.x)) return value<1>(*a.piece, a.x);
    double sum = 0;
    for (const Piece* piece = a.piece; piece <= b.piece; ++piece) {
      const double from = piece == a.piece ? a.x : piece->start, to = piece == b.piece ? b.x : piece[1].start;
      sum += (to - from) * first_difference(*piece, from, to);
    }
    return sum / (b.x - a.x);
  }

  static double across_any_pieces(Place a, Place b, Place c) noexcept {
    if (b.x < a.x) std::swap(a, b);
    if (c.x < b.x) std::swap(b, c);
    if (b.x < a.x) std::swap(a, b);
    constexpr double least_step = 1e-9;  // relative, about 1/60 ulp of a float; nearer inputs count as equal
    return apart(a.x, c.x, least_step) ? (mean(b, c) - mean(a, b)) / (c.x - a.x)
                                       : value<0>(*b.piece, b.x) / 2;
  }

  // With a and b in one piece and c in the next, F2[a, b, c] is that of the first polynomial, carried on to
  // c, plus a correction. It may be carried only a few times as far as a and b show that its piece reaches.
  static bool is_just_across(double a, Place b, Place c) noexcept {
    const double joint = std::max(b.piece, c.piece)->start;
    return std::abs(c.piece - b.piece) == 1 &&
           std::abs(c.x - joint) <= 4 * std::max(std::abs(a - joint), std::abs(b.x - joint));
  }

  // The two polynomials agree in F2 and F1 at their joint. So at c they differ by (c - joint)^2 times the
  // difference of their F2[joint, joint, c].
  static double correction(double a, Place b, Place c) noexcept {
    const double joint = std::max(b.piece, c.piece)->start, at[3] = {joint, joint, c.x};
    double both[2];
    second_differences(*c.piece, at, *b.piece, at, both);
    return (both[0] - both[1]) * ((c.x - joint) * (c.x - joint) / ((c.x - a) * (c.x - b.x)));
  }

  // F2[a, b, c], given what b's polynomial alone makes of it.
  static double corrected(double carried_on, Place a, Place b, Place c) noexcept {
    if (c.piece == b.piece) std::swap(a, c);
    if (c.piece == b.piece) return carried_on;
    if (a.piece == b.piece && is_just_across(a.x, b, c)) return carried_on + correction(a.x, b, c);
    return across_any_pieces(a, b, c);
  }

  // F2[a, b, c], exact however near the inputs are. Every method is a sum of these, with an input repeated
  // where it needs F1.
  static double second_difference(Place a, Place b, Place c) noexcept {
    if (a.piece == c.piece) std::swap(a, b);
    const double at[3] = {a.x, b.x, c.x};
    double twice[2];
    second_differences(*b.piece, at, *b.piece, at, twice);
    return corrected(twice[0], a, b, c);
  }
