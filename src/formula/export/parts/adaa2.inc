  Place oldest{}, previous{};
  double f2_oldest = 0, f2_previous = 0;

  void rest_at(double x) noexcept {
    oldest = previous = place_of(x);
    f2_oldest = f2_previous = value<2>(*previous.piece, x);
  }

  // Negative unless every step among the three inputs is long enough to divide by.
  static double margin(double a, double b, double c) noexcept {
    const double ab = std::abs(b - a), bc = std::abs(c - b), ac = std::abs(c - a), nearer = ab < bc ? ab : bc;
    return (ac < nearer ? ac : nearer) - (long_step / 2 * (std::abs(b) + std::abs(c)) + 1e-60);
  }

  // The tiny term is only there for steps of 0, whose result is not used.
  static double quotient(double a, double b, double c, double f2_a, double f2_b, double f2_c) noexcept {
    return 2 * ((f2_c - f2_b) * (b - a) - (f2_b - f2_a) * (c - b)) / ((b - a) * (c - b) * (c - a) + 1e-200);
  }

  // y = 2 F2[a, b, c], the second divided difference at the last three inputs.
  double step(double x) noexcept {
    const Place a = std::exchange(oldest, previous), b = oldest, c = previous = place_of(x);
    const double f2_a = std::exchange(f2_oldest, f2_previous);
    f2_previous = value<2>(*c.piece, x);
    return margin(a.x, b.x, x) >= 0 ? quotient(a.x, b.x, x, f2_a, f2_oldest, f2_previous)
                                    : 2 * second_difference(a, b, c);
  }

  // The same in short passes over a fixed length, which a compiler puts on vectors.
  void run_group(double* io) noexcept {
    double x[2 + group], f2[2 + group], margins[group];
    const Piece* in_piece[2 + group];
    std::int32_t bucket[group];
    std::uint64_t bits[group], any_short = 0, all_short = ~any_short;
    x[0] = oldest.x, in_piece[0] = oldest.piece, f2[0] = f2_oldest;
    x[1] = previous.x, in_piece[1] = previous.piece, f2[1] = f2_previous;
    std::memcpy(x + 2, io, sizeof margins);
    std::memcpy(bits, io, sizeof bits);
    for (std::size_t i = 0; i < group; ++i) bucket[i] = bucket_of(bits[i]);
    for (std::size_t i = 0; i < group; ++i) in_piece[i + 2] = piece_of(x[i + 2], bucket[i]);
    for (std::size_t i = 0; i < group; ++i) margins[i] = margin(x[i], x[i + 1], x[i + 2]);
    std::memcpy(bits, margins, sizeof bits);
    for (std::size_t i = 0; i < group; i += 4) {  // only the sign bits matter
      any_short |= (bits[i] | bits[i + 1]) | (bits[i + 2] | bits[i + 3]);
      all_short &= (bits[i] & bits[i + 1]) & (bits[i + 2] & bits[i + 3]);
    }
    // If every step is short, F2 is needed only for the next group.
    const bool divides = all_short >> 63 == 0;
    evaluate_f2(in_piece, x, f2, divides ? 2 : group);
    if (divides)
      for (std::size_t i = 0; i < group; ++i)
        io[i] = quotient(x[i], x[i + 1], x[i + 2], f2[i], f2[i + 1], f2[i + 2]);
    if (any_short >> 63 != 0) mend_short_steps(x, in_piece, margins, io);
    oldest = {x[group], in_piece[group]}, f2_oldest = f2[group];
    previous = {x[group + 1], in_piece[group + 1]}, f2_previous = f2[group + 1];
  }

  // value<2>() from `first` to the end of a group, for two inputs at a time: the two lanes of a vector.
  static void evaluate_f2(const Piece* const* in_piece, const double* x, double* f2,
                          std::size_t first) noexcept {
    for (std::size_t n = first; n < 2 + group; n += 2) {
      const double *const p = in_piece[n]->c, *const q = in_piece[n + 1]->c;
      const double t[2] = {x[n] - in_piece[n]->origin, x[n + 1] - in_piece[n + 1]->origin};
      const double c[10][2] = {{p[0], q[0]}, {p[1], q[1]}, {p[2], q[2]}, {p[3], q[3]}, {p[4], q[4]},
                               {p[5], q[5]}, {p[6], q[6]}, {p[7], q[7]}, {p[8], q[8]}, {p[9], q[9]}};
      for (std::size_t i = 0; i < 2; ++i) {
        const auto pair = [&](int k) { return c[k][i] + c[k + 1][i] * t[i]; };
        const double square = t[i] * t[i], fourth = square * square;
        f2[n + i] = pair(0) + pair(2) * square + (pair(4) + pair(6) * square + pair(8) * fourth) * fourth;
      }
    }
  }

  static void mend_short_steps(const double* x, const Piece* const* in_piece, const double* margins,
                               double* y) noexcept {
    std::size_t short_steps[group + 1], count = 0;
    for (std::size_t i = 0; i < group; ++i) {
      short_steps[count] = i;
      count += margins[i] < 0 ? 1 : 0;
    }
    short_steps[count] = 0;  // to fill the last pair
    double carried_on[group + 1];
    for (std::size_t n = 0; n < count; n += 2) {
      const std::size_t i = short_steps[n], k = short_steps[n + 1];
      second_differences(*in_piece[i + 1], x + i, *in_piece[k + 1], x + k, carried_on + n);
    }
    const auto place = [&](std::size_t i) { return Place{x[i], in_piece[i]}; };
    for (std::size_t n = 0; n < count; ++n) {
      const std::size_t i = short_steps[n];
      const bool in_one_piece = in_piece[i] == in_piece[i + 1] && in_piece[i + 1] == in_piece[i + 2];
      y[i] =
          2 * (in_one_piece ? carried_on[n] : corrected(carried_on[n], place(i), place(i + 1), place(i + 2)));
    }
  }

  void run(double* x, std::size_t count) noexcept {
    std::size_t i = 0;
    for (; i + group <= count; i += group) run_group(x + i);
    for (; i < count; ++i) x[i] = step(x[i]);
  }
