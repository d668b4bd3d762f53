#include "adaa/shapes.hpp"

#include <algorithm>
#include <array>

#include "adaa/detail/methods/kernel.hpp"
#include "adaa/detail/methods/method_table.hpp"

namespace adaa {

namespace {

constexpr auto method_infos = [] {
  std::array<MethodInfo, method_count> infos{};
  for (std::size_t i = 0; i < method_count; ++i) infos[i] = detail::method_row(static_cast<Method>(i)).info;
  return infos;
}();

static_assert(std::ranges::all_of(method_infos,
                                  [](const MethodInfo& entry) {
                                    return entry.latency_samples == 0 || entry.latency_samples == 0.5 ||
                                           entry.latency_samples == 1;
                                  }),
              "the kernels keep two past samples, and FilterBank::dry_fraction knows only half a sample");

// A negative value becomes a huge index, so one comparison covers both ends.
template <class Info, class Enum>
const Info& entry_or(std::span<const Info> table, Enum value, Enum fallback) noexcept {
  const auto index = static_cast<std::size_t>(value);
  return table[index < table.size() ? index : static_cast<std::size_t>(fallback)];
}

}  // namespace

std::span<const ShapeInfo> shapes() noexcept { return detail::shape_table(); }
std::span<const MethodInfo> methods() noexcept { return method_infos; }

const ShapeInfo& info(Shape shape) noexcept { return entry_or(shapes(), shape, Shape::tanh); }
const MethodInfo& info(Method method) noexcept { return entry_or(methods(), method, Method::adaa2); }

}  // namespace adaa
