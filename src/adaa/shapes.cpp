#include "adaa/shapes.hpp"

#include <array>

#include "adaa/detail/methods/kernel.hpp"

namespace adaa {

std::span<const ShapeInfo> shapes() noexcept { return detail::shape_table(); }

std::span<const MethodInfo> methods() noexcept {
  static constexpr std::array table{
      MethodInfo{Method::naive, "naive", 0.0},
      MethodInfo{Method::adaa1, "adaa1", 0.5},
      MethodInfo{Method::adaa2, "adaa2", 1.0},
      MethodInfo{Method::adaa2_tri, "adaa2-tri", 1.0},
  };
  return table;
}

const ShapeInfo& info(Shape shape) noexcept { return shapes()[static_cast<std::size_t>(shape)]; }
const MethodInfo& info(Method method) noexcept { return methods()[static_cast<std::size_t>(method)]; }

}  // namespace adaa
