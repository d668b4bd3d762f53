#pragma once

#include <memory>
#include <string_view>

namespace aliascope::formula {

// A parsed formula in x.
class Expression {
 public:
  // Throws a UsageError that points at the place.
  explicit Expression(std::string_view typed);
  ~Expression();

  // As it is: perhaps NaN or infinite.
  double operator()(double x) const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace aliascope::formula
