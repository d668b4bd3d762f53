#include "formula/export.hpp"

#include <algorithm>
#include <array>
#include <vector>
#include "base/errors.hpp"
#include "base/text.hpp"
#include "dsp/piece_table.hpp"
#include "piecewise_math_text.hpp"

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
    " volatile wchar_t while xor xor_eq std main size_t process reset Piece Point Differences differences "
    "point apart mean adaa2 wedge"
    " long_step least_step pieces at previous_ oldest_ NULL NAN INFINITY HUGE_VAL errno linux unix ";

struct Recipe {
  const char *meaning, *output;
  std::size_t memory;                // how many past inputs it keeps
  std::vector<const char*> members;  // the files of dsp/piecewise that `output` needs
};

Recipe recipe_for(adaa::Method method) {
  using namespace embedded;
  const std::array recipes{
      Recipe{"the curve itself, without anti-aliasing", "now.f", 0, {point_inc}},
      Recipe{"first-order antiderivative anti-aliasing", "mean(1, previous_, now)", 1, {point_inc, mean_inc}},
      Recipe{"second-order antiderivative anti-aliasing",
             "adaa2(oldest_, previous_, now)",
             2,
             {point_inc, mean_inc, least_step_inc, adaa2_inc}},
      Recipe{"second-order antiderivative anti-aliasing with a triangular kernel",
             "wedge(oldest_, previous_) + wedge(now, previous_)",
             2,
             {point_inc, mean_inc, least_step_inc, wedge_inc}}};
  static_assert(std::tuple_size_v<decltype(recipes)> == adaa::method_count,
                "give each method a recipe, in the order of Method");
  return recipes[static_cast<std::size_t>(adaa::info(method).method)];
}

constexpr std::string_view layout =
    R"(// {name}: a waveshaper, exported by Aliascope. It may be used without conditions (CC0).
//
// Curve:  {formula}
// Pieces: {count}
// Method: {method}, {meaning}
// Delay:  {delay}, in samples
// Range:  within 1e-5 of the peak of f, for signals of peak 1e-4 to 1e3. Beyond |x| = 2000, f holds
//         its value. NaN and infinity are read as 0.
{notes}//
// It has no drive, bias or filters; to oversample, run it inside your oversampler. Use one object a
// channel. It needs C++17, and never allocates, locks or throws. Do not build it with -ffast-math.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <iterator>
#include <utility>

class {name} {{
 public:
  // Forgets the past: the input before the next sample was 0.
  void reset() noexcept {{ *this = {{}}; }}

  float process(float x) noexcept {{
    const bool usable = std::isfinite(x) && std::abs(x) > 1e-30F;  // denormals would be slow
    const Point now = at(usable ? std::clamp(static_cast<double>(x), -1e6, 1e6) : 0.0);
    const double y = {output};
{remember}    return static_cast<float>(y);
  }}

  // `in` and `out` may be the same memory.
  void process(const float* in, float* out, std::size_t count) noexcept {{
    for (std::size_t i = 0; i < count; ++i) out[i] = process(in[i]);
  }}

 private:
{math}  static Point at(double x) noexcept {{
    const auto before = [](double value, const Piece& piece) {{ return value < piece.start; }};
    return point(std::upper_bound(pieces + 1, std::end(pieces), x, before) - 1, x);
  }}

{state}  // clang-format off
  static constexpr Piece pieces[{count}] = {{
{table}  }};
  // clang-format on
}};
)";

bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
bool is_letter_or_digit(char c) { return is_letter(c) || (c >= '0' && c <= '9'); }
bool is_taken(const std::string& name) {
  return taken_names.find(" " + name + " ") != std::string_view::npos;
}

void check_name(const std::string& name) {
  const bool is_identifier =
      !name.empty() && is_letter(name[0]) && name.find("__") == std::string::npos &&
      std::ranges::all_of(name, [](char c) { return is_letter_or_digit(c) || c == '_'; });
  if (!is_identifier)
    throw UsageError("the class name '{}' must be a letter, then letters, digits or '_'",
                     shortened(name, 60));
  if (is_taken(name))
    throw UsageError("the class name '{}' is taken in C++ or in the class; choose another", name);
}

// Each line of the text in a comment line of its own, and then the numbers that were set from outside it.
std::string as_comment(const Formula& formula) {
  constexpr std::string_view next_line = "\n//         ";
  std::string comment = formula.text.find_first_of("=\n{") == std::string::npos ? "f(x) = " : "";
  for (std::string_view rest = formula.text; !rest.empty();) {
    std::string line = one_line(rest.substr(0, rest.find('\n')));
    rest.remove_prefix(std::min(line.size() + 1, rest.size()));
    line.erase(line.find_last_not_of(' ') + 1);
    // At the end of a line, a backslash or its trigraph would join the next one to it.
    comment += line.ends_with('\\') || line.ends_with("?\?/") ? line + " //" : line;
    if (!rest.empty()) comment += next_line;
  }
  for (const NamedNumber& number : formula.given)
    comment += fmt::format("{}with {} = {}", next_line, number.name, number.value);
  return comment;
}

std::string math_for(const Recipe& recipe) {
  std::string math;
  for (const char* const part : recipe.members) math += fmt::format("{}\n", part);
  return math;
}

std::string table_of(const adaa::PiecewiseCurve& curve) {
  // The shortest digits that give the number back; without a point, a large one would be an integer.
  const auto number = [](double value) {
    return std::abs(value) < 1e9 ? fmt::format("{}", value + 0.0) : fmt::format("{:.17e}", value);
  };
  std::string table;
  for (const auto& piece : curve.table().pieces) {
    std::size_t used = std::size(piece.c);
    while (used > 1 && piece.c[used - 1] == 0) --used;
    table += fmt::format("      {{{}, {}, {{", number(piece.start), number(piece.origin));
    for (std::size_t k = 0; k < used; ++k) table += number(piece.c[k]) + (k + 1 < used ? ", " : "}},\n");
  }
  return table;
}

}  // namespace

std::string export_header(const Formula& formula, adaa::Method method, const std::string& name) {
  check_name(name);
  const Recipe recipe = recipe_for(method);
  constexpr std::array remember{"", "    previous_ = now;\n",
                                "    oldest_ = std::exchange(previous_, now);\n"};
  constexpr std::array state{"", "  Point previous_ = at(0);\n\n",
                             "  Point previous_ = at(0), oldest_ = previous_;\n\n"};
  std::string notes;
  for (const std::string& note : formula.notes) notes += fmt::format("// Note:   {}\n", sentence(note));
  using fmt::arg;
  return fmt::format(layout, arg("name", name), arg("formula", as_comment(formula)),
                     arg("count", formula.curve->size()), arg("method", adaa::info(method).name),
                     arg("meaning", recipe.meaning), arg("delay", adaa::info(method).latency_samples),
                     arg("notes", notes), arg("output", recipe.output),
                     arg("remember", remember[recipe.memory]), arg("math", math_for(recipe)),
                     arg("state", state[recipe.memory]), arg("table", table_of(*formula.curve)));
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
