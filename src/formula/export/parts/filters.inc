// Room for a block, with the `Past` samples before it at negative indices.
template <std::size_t Past>
struct Line {
  // It slides along, so that the past is seldom moved.
  std::array<double, Past + 4 * block> samples{};
  std::size_t position = Past;

  // Call it once for each block, and then fill that.
  double* next(std::size_t count) noexcept {
    if (position + count > samples.size()) {
      std::memmove(samples.data(), samples.data() + position - Past, Past * sizeof(double));
      position = Past;
    }
    position += count;
    return samples.data() + position - count;
  }
};

// A symmetric FIR filter. Eight outputs at a time are sums of their own, which a compiler puts on vectors.
template <std::size_t Size>
void filter(const double (&taps)[Size], const double* newest, double* out, std::size_t count) noexcept {
  constexpr std::size_t half = Size / 2;
  constexpr bool has_centre = Size % 2 == 1;
  const double centre = has_centre ? taps[half] : 0;
  std::size_t i = 0;
  for (; i + 8 <= count; i += 8) {
    const double *early = newest + i - (Size - 1), *late = newest + i, *middle = early + half;
    double sum[8] = {centre * middle[0], centre * middle[1], centre * middle[2], centre * middle[3],
                     centre * middle[4], centre * middle[5], centre * middle[6], centre * middle[7]};
    for (const double* tap = taps; tap != taps + half; ++tap, ++early, --late) {
      const auto add = [&](std::size_t k) { sum[k] += *tap * (early[k] + late[k]); };
      add(0), add(1), add(2), add(3), add(4), add(5), add(6), add(7);
    }
    std::memcpy(out + i, sum, sizeof sum);
  }
  for (; i < count; ++i) {
    const double *early = newest + i - (Size - 1), *late = newest + i;
    double sum = centre * early[half];
    for (const double* tap = taps; tap != taps + half; ++tap) sum += *tap * (*early++ + *late--);
    out[i] = sum;
  }
}

// Runs `Inner` at twice the rate, between two half-band filters. Every other tap of those is 0, but for the centre,
// so one branch of each is a plain delay.
template <const auto& Up, const auto& Down, class Inner>
struct Doubled {
  Line<std::size(Up)> input;
  Line<std::size(Down)> even, odd;
  Inner inner;

  void run(double* x, std::size_t count) noexcept {
    for (std::size_t done = 0; done < count; done += block / 2) run_half_block(x + done, std::min(count - done, block / 2));
  }

  void run_half_block(double* x, std::size_t count) noexcept {
    double fast[block];
    double *const in = input.next(count), *const evens = even.next(count), *const odds = odd.next(count);
    std::copy_n(x, count, in);
    filter(Up, in, x, count);
    for (std::size_t i = 0; i < count; ++i) {
      fast[2 * i] = *(in + i - std::size(Up) / 2);
      fast[2 * i + 1] = x[i];
    }
    inner.run(fast, 2 * count);
    for (std::size_t i = 0; i < count; ++i) {
      evens[i] = fast[2 * i];
      odds[i] = fast[2 * i + 1];
    }
    filter(Down, odds, x, count);
    for (std::size_t i = 0; i < count; ++i) x[i] = (x[i] + *(evens + i + 1 - std::size(Down) / 2)) / 2;
  }
};

// The method on the biased curve, less what it gives for silence, and delayed so that the latency is whole.
struct Biased {
  Kernel kernel;
  Line<alignment_delay> shaped;
  double offset = bias;

  Biased() noexcept {
    kernel.rest_at(bias);
    kernel.run(&offset, 1);
  }

  void run(double* x, std::size_t count) noexcept {
    double* const y = shaped.next(count);
    for (std::size_t i = 0; i < count; ++i) y[i] = std::min(std::max(x[i] + bias, -1e6), 1e6);
    kernel.run(y, count);
    for (std::size_t i = 0; i < count; ++i) y[i] -= offset;
    std::copy_n(y - alignment_delay, count, x);
  }
};
