  Place previous{};

  void rest_at(double x) noexcept { previous = place_of(x); }

  // y = (F1(b) - F1(a)) / (b - a), for the last two inputs a and b.
  void run(double* x, std::size_t count) noexcept {
    Place a = previous;
    double f1_a = value<1>(*a.piece, a.x);
    for (std::size_t i = 0; i < count; ++i) {
      const Place b = place_of(x[i]);
      const double f1_b = value<1>(*b.piece, b.x);
      x[i] = apart(a.x, b.x, long_step) ? (f1_b - f1_a) / (b.x - a.x)
                                        : second_difference(a, a, b) + second_difference(a, b, b);
      a = b;
      f1_a = f1_b;
    }
    previous = a;
  }
