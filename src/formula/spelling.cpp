#include "formula/spelling.hpp"

#include <algorithm>
#include <array>
#include <charconv>

#include <utility>
#include "base/text.hpp"
#include "formula/functions.hpp"

namespace aliascope::formula {

namespace {

// Longer signs first.
constexpr std::array<std::pair<std::string_view, std::string_view>, 25> signs{
    {{"**", "^"}, {"<=", "<="}, {">=", ">="}, {"==", "=="}, {"!=", "!="}, {"&&", "&&"}, {"||", "||"},
     {"−", "-"},  {"–", "-"},   {"·", "*"},   {"⋅", "*"},   {"×", "*"},   {"÷", "/"},   {"≤", "<="},
     {"≥", ">="}, {"≠", "!="},  {"+", "+"},   {"-", "-"},   {"*", "*"},   {"/", "/"},   {"^", "^"},
     {"<", "<"},  {">", ">"},   {"?", "?"},   {":", ":"}}};

bool is_digit(char c) { return c >= '0' && c <= '9'; }
bool is_name_letter(char c) { return (c >= 'a' && c <= 'z') || c == '_'; }

std::size_t characters_in(std::string_view text) {
  return std::ranges::count_if(text, [](char c) { return (c & 0xC0) != 0x80; });
}

// The length of a leading "y =" or "f(x) =".
std::size_t heading_length(const std::string& text) {
  const std::size_t equals = text.find('=');
  if (equals == std::string::npos || text[equals + 1] == '=') return 0;
  std::string left = one_line(text.substr(0, equals));
  std::erase(left, ' ');
  return left == "y" || left == "f" || left == "f(x)" || left == "y(x)" ? equals + 1 : 0;
}

}  // namespace

Spelling::Spelling(std::string_view typed) : typed_(typed) {
  if (characters_in(typed) > longest_formula || typed.size() > 4 * longest_formula)
    throw UsageError("the formula is longer than the limit of {} characters", longest_formula);
  lowered_ = lower_case(typed);
  for (position_ = heading_length(lowered_); position_ < lowered_.size();) read_token();
  if (text_.empty()) throw UsageError("the formula is empty; type one in x, such as tanh(x)");
  if (!open_.empty()) throw error_here(fmt::format("a '{}' is missing", open_.back().closer));
  if (!after_value_) throw error_here("a value is missing");
}

UsageError Spelling::error_at(std::size_t offset, const std::string& problem) const {
  const std::size_t place = offset < origins_.size() ? origins_[offset] : position_;
  const std::size_t from = place > 24 ? place - 24 : 0;
  return UsageError("formula, character {}: {}: {}{} <here> {}",
                    characters_in(std::string_view(typed_).substr(0, place)) + 1, problem,
                    from > 0 ? "..." : "", shortened(typed_.substr(from, place - from), 24),
                    shortened(typed_.substr(place), 16));
}

void Spelling::emit(std::string_view spelled, std::size_t consumed, bool ends_value) {
  text_ += spelled;
  origins_.resize(text_.size(), position_);
  position_ += consumed;
  after_value_ = ends_value;
}

void Spelling::multiply_if_adjacent() {
  if (after_value_) emit("*", 0, false);
}

void Spelling::open_bracket(char closer, std::string_view spelled) {
  if (open_.size() == deepest_nesting)
    throw error_here(fmt::format("nested deeper than the limit of {} levels", deepest_nesting));
  multiply_if_adjacent();
  open_.push_back({closer, std::exchange(after_list_function_, false)});
  emit(spelled, 1, false);
}

void Spelling::close_bracket(char closer) {
  if (open_.empty() || open_.back().closer != closer)
    throw error_here(fmt::format("this '{}' closes nothing", closer));
  open_.pop_back();
  emit(")", 1, true);
}

void Spelling::read_number() {
  const std::string_view from = rest();
  double value = 0;
  const auto [end, error] = std::from_chars(from.data(), from.data() + from.size(), value);
  if (error != std::errc{}) throw error_here("this is not a number that can be used");
  if (after_value_ && (is_digit(text_.back()) || text_.back() == '.' || text_.back() == 'x'))
    throw error_here("an operator is missing");
  multiply_if_adjacent();
  const auto length = static_cast<std::size_t>(end - from.data());
  emit(from.substr(0, length), length, true);
}

void Spelling::read_name() {
  const std::string_view from = rest();
  const auto length =
      std::ranges::find_if_not(from, [](char c) { return is_name_letter(c) || is_digit(c); }) - from.begin();
  const std::string name(from.substr(0, length));
  const bool is_value = name == "x" || name == "pi" || name == "e";
  const Function* const function = find_function(name);
  if (!is_value && function == nullptr)
    throw error_here(fmt::format("'{}' is unknown; the variable is x", shortened(name, 20)));
  if (!is_value && !trimmed(from.substr(length)).starts_with('('))
    throw error_here(fmt::format("write {}(...)", name));
  multiply_if_adjacent();
  after_list_function_ = !is_value && function->one == nullptr;
  emit(name, name.size(), is_value);
}

void Spelling::read_sign() {
  for (const auto& [typed, spelled] : signs)
    if (rest().starts_with(typed)) return emit(spelled, typed.size(), false);
  if (rest().starts_with("π")) {
    multiply_if_adjacent();
    return emit("pi", std::string_view("π").size(), true);
  }
  for (const auto& [typed, spelled] : {std::pair<std::string_view, std::string_view>{"²", "^2"}, {"³", "^3"}})
    if (rest().starts_with(typed)) return emit(spelled, typed.size(), true);
  if (rest()[0] == '=') throw error_here("write == to compare");
  throw error_here(rest()[0] == '%' ? "write mod(a, b)" : "this sign is not understood");
}

void Spelling::read_token() {
  const char c = rest()[0];
  const bool in_bars = !open_.empty() && open_.back().closer == '|';
  if (c == ' ' || c == '\t' || c == '\n' || c == '\r') {
    ++position_;
  } else if (rest().starts_with("\u00A0")) {
    position_ += 2;
  } else if (is_digit(c) || c == '.') {
    read_number();
  } else if (is_name_letter(c)) {
    read_name();
  } else if (c == '(' || c == '[') {
    open_bracket(c == '(' ? ')' : ']', "(");
  } else if (c == ')' || c == ']' || (c == '|' && in_bars && after_value_)) {
    close_bracket(c);
  } else if (c == '|' && !(after_value_ && rest().starts_with("||"))) {
    open_bracket('|', "abs(");
  } else if (c == ',') {
    if (open_.empty() || !open_.back().takes_list)
      throw error_here("write 0.5, not 0,5: a decimal comma is not understood");
    emit(",", 1, false);
  } else {
    read_sign();
  }
}

}  // namespace aliascope::formula
