// The most samples that one pass takes, and the fixed length of the loops that are meant for vectors.
inline constexpr std::size_t block = 256, group = 32;

// Calls work(i) for each i below count.
template <class Work>
inline void in_groups(std::size_t count, Work work) noexcept {
  std::size_t i = 0;
  for (; i + group <= count; i += group)
    for (std::size_t k = 0; k < group; ++k) work(i + k);
  for (; i < count; ++i) work(i);
}

// NaN and infinity are read as 0, and so is what is below 1e-30, since denormals would be slow. The test is
// on the bits, because -ffast-math lets a compiler drop std::isfinite.
inline float usable(float x, float limit) noexcept {
  constexpr std::int32_t least = 0x0DA24260, infinity = 0x7F800000, all_but_sign = 0x7FFFFFFF;
  std::int32_t bits = 0, most = 0;
  std::memcpy(&bits, &x, sizeof bits);
  std::memcpy(&most, &limit, sizeof most);
  const std::int32_t size = bits & all_but_sign;
  bits = (bits - size + (size < most ? size : most)) &
         -static_cast<std::int32_t>((size > least) & (size < infinity));
  std::memcpy(&x, &bits, sizeof x);
  return x;
}
