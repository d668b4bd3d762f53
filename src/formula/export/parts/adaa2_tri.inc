  Place previous{};
  double rising = 0;  // what the line up to the previous input gives to the next output

  void rest_at(double x) noexcept {
    previous = place_of(x);
    rising = second_difference(previous, previous, previous);
  }

  // The line from a to b gives F2[a, a, b] to this output, and F2[a, b, b] to the next.
  void run(double* x, std::size_t count) noexcept {
    Place a = previous;
    double f1_a = value<1>(*a.piece, a.x), f2_a = value<2>(*a.piece, a.x), carried = rising;
    for (std::size_t i = 0; i < count; ++i) {
      const Place b = place_of(x[i]);
      const double f1_b = value<1>(*b.piece, b.x), f2_b = value<2>(*b.piece, b.x);
      if (apart(a.x, b.x, long_step)) {
        const double inverse = 1 / (b.x - a.x), mean_f1 = (f2_b - f2_a) * inverse;
        x[i] = carried + (mean_f1 - f1_a) * inverse;
        carried = (f1_b - mean_f1) * inverse;
      } else {
        x[i] = carried + second_difference(a, a, b);
        carried = second_difference(a, b, b);
      }
      a = b;
      f1_a = f1_b;
      f2_a = f2_b;
    }
    previous = a;
    rising = carried;
  }
