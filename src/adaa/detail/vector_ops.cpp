#include "adaa/detail/vector_ops.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "adaa/detail/vector_ops.cpp"
#include <hwy/foreach_target.h>

#include "adaa/detail/pack-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace adaa::detail::HWY_NAMESPACE {

using Floats = hn::Rebind<float, Doubles>;

// Returns a mask of the finite lanes.
HWY_INLINE hn::Mask<Floats> widen_vector(const float* in, float limit, double* out) {
  const Floats d;
  const auto value = hn::LoadU(d, in);
  const auto size = hn::Abs(value);
  const auto finite = hn::Lt(size, hn::Set(d, std::numeric_limits<float>::infinity()));
  const auto keep = hn::And(finite, hn::Gt(size, hn::Set(d, static_cast<float>(silence_limit))));
  const auto clamped = hn::Min(hn::Max(value, hn::Set(d, -limit)), hn::Set(d, limit));
  hn::StoreU(hn::PromoteTo(Doubles{}, hn::IfThenElseZero(keep, clamped)), Doubles{}, out);
  return finite;
}

std::size_t widen(const float* in, float limit, double* out, std::size_t count) {
  auto finite = hn::FirstN(Floats{}, lanes);
  std::size_t i = 0;
  for (; i + lanes <= count; i += lanes) finite = hn::And(finite, widen_vector(in + i, limit, out + i));
  if (i < count) {
    float rest[lanes] = {};
    std::copy(in + i, in + count, rest);
    finite = hn::And(finite, widen_vector(rest, limit, out + i));
  }
  if (hn::AllTrue(Floats{}, finite)) return 0;
  std::size_t bad = 0;
  for (i = 0; i < count; ++i) bad += std::isfinite(in[i]) ? 0 : 1;
  return bad;
}

void narrow(const double* in, float* out, std::size_t count) {
  std::size_t i = 0;
  for (; i + lanes <= count; i += lanes)
    hn::StoreU(hn::DemoteTo(Floats{}, hn::LoadU(Doubles{}, in + i)), Floats{}, out + i);
  for (; i < count; ++i) out[i] = static_cast<float>(in[i]);
}

void affine(const double* in, double factor, double offset, double limit, double* out, std::size_t count) {
  for (std::size_t i = 0; i < count; i += lanes)
    clamp(Narrow::load(in + i) * factor + offset, limit).store(out + i);
}

const VectorOps* find_ops() {
  static constexpr VectorOps ops{widen, narrow, affine};
  return &ops;
}

}  // namespace adaa::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace adaa::detail {

HWY_EXPORT(find_ops);

const VectorOps& vector_ops() noexcept { return *HWY_DYNAMIC_DISPATCH(find_ops)(); }

}  // namespace adaa::detail
#endif
