  // Inputs within this relative tolerance, about 1/60 ulp of a float, count as equal.
  static constexpr double least_step = 1e-9;
