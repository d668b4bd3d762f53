// The curves and the anti-aliasing methods, with their names.
#pragma once

#include <cstddef>
#include <span>
#include <string_view>

namespace adaa {

/// A built-in curve. Each is defined by its own file in curves/.
/// A value that is none of these is read as tanh.
enum class Shape {
  tanh,
  hard,
  cubic,
  atan,
  algebraic,
  diode,
  sine_fold,
  tri_fold,
  half_rect,
  full_rect,
};

/// reference.hpp has the equations. A value that is none of these is read as adaa2.
enum class Method {
  naive,      ///< f(x[n]).
  adaa1,      ///< The mean of f along the line between two samples.
  adaa2,      ///< Twice the second divided difference of the second antiderivative.
  adaa2_tri,  ///< f along the two lines through three samples, weighted by a triangle in time.
};

/// For checking, when compiling, that a table has an entry for each method.
inline constexpr std::size_t method_count = 4;

struct ShapeInfo {
  Shape shape;
  std::string_view name;
  std::string_view formula;  ///< f in plain text, such as "max(x, 0)".
  bool is_odd;               ///< f(-x) = -f(x): a symmetric signal makes no DC.
};

struct MethodInfo {
  Method method;
  std::string_view name;
  double latency_samples;
};

/// Every curve and every method, in the order of its enum.
std::span<const ShapeInfo> shapes() noexcept;
std::span<const MethodInfo> methods() noexcept;

/// For a value out of range, the entry of the default: tanh, or adaa2.
const ShapeInfo& info(Shape shape) noexcept;
const MethodInfo& info(Method method) noexcept;

}  // namespace adaa
