  void rest_at(double /*x*/) noexcept {}

  void run(double* x, std::size_t count) noexcept {
    for (std::size_t i = 0; i < count; ++i) x[i] = value<0>(*place_of(x[i]).piece, x[i]);
  }
