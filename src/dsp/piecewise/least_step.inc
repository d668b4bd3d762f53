  // Inputs nearer than this share of |x|, a sixtieth of a float's step, count as equal.
  static constexpr double least_step = 1e-9;
