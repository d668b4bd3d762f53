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
