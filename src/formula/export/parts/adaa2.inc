  Place oldest{}, previous{};

  void rest_at(double x) noexcept { oldest = previous = place_of(x); }

  // y = 2 F2[a, b, c], the second divided difference at the last three inputs.
  void run(double* x, std::size_t count) noexcept {
    Place a = oldest, b = previous;
    double f2_b = value<2>(*b.piece, b.x), rise_ab = f2_b - value<2>(*a.piece, a.x);
    for (std::size_t i = 0; i < count; ++i) {
      const Place c = place_of(x[i]);
      const double f2_c = value<2>(*c.piece, c.x), rise_bc = f2_c - f2_b;
      const double ab = b.x - a.x, bc = c.x - b.x, ac = c.x - a.x;
      const double shortest = std::min(std::min(std::abs(ab), std::abs(bc)), std::abs(ac));
      if (shortest > long_step * std::max(std::abs(b.x), std::abs(c.x)))
        x[i] = 2 * (rise_bc * ab - rise_ab * bc) / (ab * bc * ac);
      else
        x[i] = 2 * second_difference(a, b, c);
      a = b;
      b = c;
      f2_b = f2_c;
      rise_ab = rise_bc;
    }
    oldest = a;
    previous = b;
  }
