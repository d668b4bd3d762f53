#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>
#include "base/errors.hpp"

namespace aliascope::formula {

inline constexpr std::size_t longest_formula = 4096, deepest_nesting = 64;

// A formula as people type and paste it, respelled for muParser, which would refuse or misread
// `2x`, `x**3`, `|x|`, `y = ...`, capitals and typographic signs.
class Spelling {
 public:
  // Throws a UsageError that points at the place.
  explicit Spelling(std::string_view typed);

  [[nodiscard]] const std::string& text() const { return text_; }

  // An error at an offset in text(), told in terms of what was typed.
  [[nodiscard]] UsageError error_at(std::size_t offset, const std::string& problem) const;

 private:
  void read_token();
  void read_number();
  void read_name();
  void read_sign();
  void open_bracket(char closer, std::string_view spelled);
  void close_bracket(char closer);
  void emit(std::string_view spelled, std::size_t consumed, bool ends_value);
  void multiply_if_adjacent();
  [[nodiscard]] UsageError error_here(const std::string& problem) const {
    return error_at(text_.size(), problem);
  }
  [[nodiscard]] std::string_view rest() const { return std::string_view(lowered_).substr(position_); }

  struct Bracket {
    char closer;
    bool takes_list;
  };

  std::string typed_, lowered_, text_;
  std::vector<std::size_t> origins_;  // for each character of text_
  std::vector<Bracket> open_;
  std::size_t position_ = 0;
  bool after_value_ = false, after_list_function_ = false;
};

}  // namespace aliascope::formula
