// The most samples that one pass takes.
inline constexpr std::size_t block = 64;

// NaN and infinity are read as 0, and so is what is below 1e-30, since denormals would be slow. The test is on the
// bits, because -ffast-math lets a compiler drop std::isfinite.
inline double usable(float x, double limit) noexcept {
  constexpr std::uint32_t least = 0x0DA24261, infinity = 0x7F800000, all_but_sign = 0x7FFFFFFF;
  std::uint32_t bits = 0;
  std::memcpy(&bits, &x, sizeof bits);
  bits = (bits & all_but_sign) - least < infinity - least ? bits : 0;
  std::memcpy(&x, &bits, sizeof x);
  return std::min(std::max(static_cast<double>(x), -limit), limit);
}
