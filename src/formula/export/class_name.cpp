#include "formula/export/class_name.hpp"

#include <algorithm>
#include "base/errors.hpp"
#include "base/text.hpp"

namespace aliascope::formula {
namespace {

// Keywords, the names that the class uses, and the standard headers' macros that look like names.
constexpr std::string_view taken_names =
    " alignas alignof and and_eq asm auto bitand bitor bool break case catch char char8_t char16_t char32_t "
    "class compl concept const"
    " consteval constexpr constinit const_cast continue co_await co_return co_yield decltype default delete "
    "do double dynamic_cast else"
    " enum explicit export extern false float for friend goto if inline int long mutable namespace new "
    "noexcept not not_eq nullptr"
    " operator or or_eq private protected public register reinterpret_cast requires return short signed "
    "sizeof static static_assert"
    " static_cast struct switch template this thread_local throw true try typedef typeid typename union "
    "unsigned using virtual void"
    " volatile wchar_t while xor xor_eq std main size_t process reset NULL EOF NAN INFINITY HUGE_VAL errno "
    "linux "
    "unix ";

bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
bool is_letter_or_digit(char c) { return is_letter(c) || (c >= '0' && c <= '9'); }
bool is_taken(const std::string& name) {
  return taken_names.find(" " + name + " ") != std::string_view::npos;
}

}  // namespace

void check_class_name(const std::string& name, bool is_chain) {
  const bool is_identifier =
      !name.empty() && is_letter(name[0]) && name.find("__") == std::string::npos &&
      std::ranges::all_of(name, [](char c) { return is_letter_or_digit(c) || c == '_'; });
  if (!is_identifier)
    throw UsageError("the class name '{}' must be a letter, then letters, digits or '_'",
                     shortened(name, 60));
  if (is_taken(name) ||
      (is_chain && (name == "set_drive_db" || name == "latency_samples" || name == "chain_")))
    throw UsageError("the class name '{}' is taken in C++ or in the class; choose another", name);
}

std::string class_name_from(std::string_view words) {
  std::string name;
  for (std::size_t i = 0; i < words.size(); ++i) {
    const bool begins_word = i == 0 || !is_letter_or_digit(words[i - 1]);
    if (is_letter_or_digit(words[i]))
      name += begins_word && words[i] >= 'a' ? static_cast<char>(words[i] - 'a' + 'A') : words[i];
  }
  return name.empty() || !is_letter(name[0]) || is_taken(name) ? "Shaper" : name;
}

}  // namespace aliascope::formula
