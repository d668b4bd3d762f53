#include "adaa/detail/curve-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace adaa::detail::HWY_NAMESPACE {

// With m = 1 - exp(-2|x|) and L = -ln(1 - m/2), which both vanish at 0:
//   f = m / (2 - m),   F1 = |x| - L,   F2 = x^2/2 - |x| ln 2 + G(L),
// where G(L) = Li2(-exp(-2|x|))/2 + pi^2/24. The rounding error of F1 and F2 is then eps * |x|.
template <>
struct Curve<Shape::tanh> {
  static constexpr ShapeInfo info{Shape::tanh, "tanh", "tanh(x)", true};

  // Relative to the peak near 0: rounding 16 eps/h^2 = 3e-9, truncation h^2 |f'''|/90 = 2e-8 at most.
  static constexpr Threshold short_step{1e-3, 1e-2};
  // Rounding 4 eps |x|/s is below 1e-10; truncation s^2 |f''|/3 is below 2e-9.
  static constexpr Threshold coincident{1e-5, 5e-5};

  template <class V>
  static HWY_INLINE Point<V> point(const V& x) {
    const V size = abs(x);
    const V m = Decay(size + size).complement();
    const V two_less = 2.0 - m;
    const V half_four_less = neg_mul_add(m, 0.5, 2.0);
    const V shared = m / (two_less * half_four_less);  // one division serves both quotients
    const V l = log_ratio(shared * two_less);
    const V g = mul_add(mul_add(polynomial(l, coefficients::tanh_integral), l, (ln2 - 1) / 2), l, ln2);
    const V f2 = mul_add(g, l, size * mul_add(size, 0.5, -ln2));
    return {times_sign(shared * half_four_less, x), size - l, times_sign(f2, x)};
  }
};

}  // namespace adaa::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
