#pragma once

#include <chrono>
#include <cstddef>
#include <optional>
#include <vector>
#include "formula/expression.hpp"

namespace aliascope::formula {

// The fit covers |x| up to `reach`; nearer to 0 than `nearest`, the curve has its value at 0.
inline constexpr double reach = 2000, nearest = 1e-30, largest_value = 1e6;

// The octaves that are fitted begin here, just below the least peak for which accuracy is promised.
inline constexpr double first_octave = 0x1p-14;

// One side of a formula, as a function of t = |x| that is finite everywhere: gaps are filled, an
// overflow holds the last value, and growth is clamped. Poles and domain errors throw a UsageError.
class HalfCurve {
 public:
  struct Sample {
    double t, value;
  };

  // `side` is 1 or -1. Past the deadline, every call throws.
  HalfCurve(const Expression& expression, double side, std::chrono::steady_clock::time_point deadline);

  double operator()(double t);
  void refuse_if_pole(double t);

  // A fine, rising grid from 0, which shows what lies between a fit's own points.
  [[nodiscard]] const std::vector<Sample>& survey() const { return survey_; }

  // The |x| from which the formula overflows.
  [[nodiscard]] std::optional<double> held_from() const {
    return limit_ < reach ? std::optional(limit_) : std::nullopt;
  }
  [[nodiscard]] bool clamped() const { return clamped_; }

 private:
  double raw(double t);
  bool overflows(double t);
  double fill_gap(double t);
  void find_overflow(const std::vector<double>& grid);
  void climb(double low, double high);

  const Expression& expression_;
  double side_, limit_ = reach;
  std::chrono::steady_clock::time_point deadline_;
  std::size_t calls_ = 0;
  bool clamped_ = false;
  std::vector<Sample> survey_;
};

}  // namespace aliascope::formula
