  // The mean of f under the triangle with its feet at the outer two inputs, and its peak at the third.
  static double adaa2(Point a, Point b, Point c) noexcept {
    if (b.x < a.x) std::swap(a, b);
    if (c.x < b.x) std::swap(b, c);
    if (b.x < a.x) std::swap(a, b);
    return apart(a, c, least_step) ? 2 * (mean(2, b, c) - mean(2, a, b)) / (c.x - a.x) : b.f;
  }
