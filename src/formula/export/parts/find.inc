  // The sign, the exponent and the first four bits of the mantissa of x pick a bucket: sixteen to an octave,
  // from 2^-14 to 2^12. That usually lies within one piece; if not, its few pieces are bisected.
  static constexpr std::int32_t first_bucket = (1023 - 14) * 16;
  static constexpr std::size_t buckets_a_side = 26 * 16;

  struct Bucket {
    std::uint16_t first, last;
  };

  static constexpr auto buckets = [] {
    constexpr std::size_t count = std::size(pieces);
    std::array<Bucket, 2 * buckets_a_side> table{};
    // Both walk outwards, to the piece that holds x. The piece at 0 is a start for either.
    std::size_t up = piece_at_zero, down = piece_at_zero;
    double octave = 0x1p-14, edge = 0;
    for (std::size_t i = 0; i < buckets_a_side; ++i) {
      while (up + 1 < count && pieces[up + 1].start <= edge) ++up;
      while (down > 0 && pieces[down].start > -edge) --down;
      table[2 * i].first = static_cast<std::uint16_t>(up);
      table[2 * i + 1].last = static_cast<std::uint16_t>(down);
      edge = i + 1 == buckets_a_side ? 1e300 : octave * static_cast<double>(17 + i % 16) / 16;
      if (i % 16 == 15) octave *= 2;
      const double inside = edge * (1 - 0x1p-53);  // the last number before the edge
      while (up + 1 < count && pieces[up + 1].start <= inside) ++up;
      while (down > 0 && pieces[down].start > -inside) --down;
      table[2 * i].last = static_cast<std::uint16_t>(up);
      table[2 * i + 1].first = static_cast<std::uint16_t>(down);
    }
    return table;
  }();

  static std::int32_t bucket_of(std::uint64_t bits) noexcept {
    constexpr auto last = static_cast<std::int32_t>(buckets_a_side - 1);
    const auto top = static_cast<std::int32_t>(bits >> 48);
    const std::int32_t size = (top & 0x7FFF) - first_bucket, raised = size > 0 ? size : 0;
    return 2 * (raised < last ? raised : last) + (top >> 15);
  }

  static const Piece* piece_of(double x, std::int32_t bucket_index) noexcept {
    const Bucket& bucket = buckets[static_cast<std::size_t>(bucket_index)];
    if (bucket.first == bucket.last) return pieces + bucket.first;
    std::size_t low = bucket.first, high = bucket.last;
    while (low < high) {
      const std::size_t middle = (low + high + 1) / 2;
      const bool above = x >= pieces[middle].start;
      low = above ? middle : low;
      high = above ? high : middle - 1;
    }
    return pieces + low;
  }

  static Place place_of(double x) noexcept {
    std::uint64_t bits = 0;
    std::memcpy(&bits, &x, sizeof bits);
    return {x, piece_of(x, bucket_of(bits))};
  }
