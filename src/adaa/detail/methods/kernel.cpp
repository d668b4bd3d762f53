// Compiles every method for every curve, once for each instruction set.
#include "adaa/detail/methods/kernel.hpp"

#include <array>
#include <type_traits>
#include <utility>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "adaa/detail/methods/kernel.cpp"
#include <hwy/foreach_target.h>

#include "adaa/detail/methods/cornered_methods-inl.hpp"
#include "adaa/detail/methods/piecewise_methods-inl.hpp"
#include "adaa/detail/methods/smooth_methods-inl.hpp"
#include "all_curves-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace adaa::detail::HWY_NAMESPACE {

using MethodFunctions = std::array<Kernel::Function, method_count>;

// `Methods` is one of the three families of kernels: smooth, cornered or piecewise.
template <class Methods>
constexpr MethodFunctions method_functions() {
  constexpr std::array functions{&Methods::naive, &Methods::adaa1, &Methods::adaa2, &Methods::adaa2_tri};
  static_assert(functions.size() == method_count, "list each method's kernel here, in the order of Method");
  return functions;
}

template <class C>
using MethodsOf = std::conditional_t<std::is_base_of_v<Smooth, C>, SmoothMethods<C>, CorneredMethods<C>>;

template <std::size_t... Index>
constexpr auto function_table(std::index_sequence<Index...> /*shapes*/) {
  return std::array<MethodFunctions, sizeof...(Index)>{
      method_functions<MethodsOf<Curve<static_cast<Shape>(Index)>>>()...};
}

template <std::size_t... Index>
constexpr auto info_table(std::index_sequence<Index...> /*shapes*/) {
  return std::array<ShapeInfo, sizeof...(Index)>{Curve<static_cast<Shape>(Index)>::info...};
}

Kernel::Function find_function(Shape shape, Method method, bool piecewise) {
  if (piecewise) return method_functions<PiecewiseMethods>()[static_cast<std::size_t>(method)];
  static constexpr auto table = function_table(std::make_index_sequence<ADAA_CURVE_COUNT>{});
  return table[static_cast<std::size_t>(shape)][static_cast<std::size_t>(method)];
}

}  // namespace adaa::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace adaa::detail {

HWY_EXPORT(find_function);

Kernel::Kernel(Shape shape, Method method, const PiecewiseCurve* curve) noexcept
    : function_(
          HWY_DYNAMIC_DISPATCH(find_function)(info(shape).shape, info(method).method, curve != nullptr)),
      table_(curve != nullptr ? &curve->table() : nullptr) {}

std::span<const ShapeInfo> shape_table() noexcept {
  static constexpr auto table = HWY_STATIC_DISPATCH(info_table)(std::make_index_sequence<ADAA_CURVE_COUNT>{});
  return table;
}

}  // namespace adaa::detail
#endif
