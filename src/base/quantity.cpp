#include "base/quantity.hpp"

#include <fmt/core.h>
#include <array>
#include <cmath>
#include "base/text.hpp"

namespace aliascope {
namespace {

constexpr int a4_key = 69;  // MIDI's number for 440 Hz

std::optional<double> parse_note(std::string_view word) {
  const std::size_t letter =
      word.empty() ? std::string::npos : std::string_view("c.d.ef.g.a.b").find(word[0]);
  if (letter == std::string::npos || word.size() < 2 || word[0] == '.') return {};
  const int accidental = word[1] == '#' ? 1 : word[1] == 'b' ? -1 : 0;
  word.remove_prefix(accidental == 0 ? 1 : 2);
  if (word.size() != 1 || word[0] < '0' || word[0] > '9') return {};
  return 440 * std::exp2((12 * (word[0] - '0' + 1) + static_cast<int>(letter) + accidental - a4_key) / 12.0);
}

bool drop_suffix(std::string& word, std::string_view suffix) {
  if (suffix.empty() || !word.ends_with(suffix)) return false;
  word = trimmed(std::string_view(word).substr(0, word.size() - suffix.size()));
  return true;
}

}  // namespace

std::string note_name(double freq_hz, bool with_cents) {
  static constexpr std::array names{"C", "C#", "D", "D#", "E", "F", "F#", "G", "G#", "A", "A#", "B"};
  const double exact = a4_key + 12 * std::log2(freq_hz / 440);
  if (!(exact >= 0)) return {};
  const long key = std::lround(exact), cents = std::lround(100 * (exact - static_cast<double>(key)));
  const std::string name = fmt::format("{}{}", names.at(key % 12), key / 12 - 1);
  return with_cents && cents != 0 ? fmt::format("{} {}{} cents", name, cents < 0 ? "−" : "+", std::abs(cents))
                                  : name;
}

std::optional<double> parse_quantity(std::string_view text, std::string_view unit) {
  std::string word = lower_case(trimmed(text));
  const std::string own_unit = lower_case(unit);
  if (const auto note_hz = own_unit == "hz" ? parse_note(word) : std::nullopt) return note_hz;
  if (!drop_suffix(word, own_unit) && own_unit.starts_with("db")) drop_suffix(word, "db");
  const double scale = own_unit == "hz" && drop_suffix(word, "k")   ? 1000
                       : own_unit.empty() && drop_suffix(word, "%") ? 0.01
                                                                    : 1;
  if (constexpr std::string_view minus = "−"; word.starts_with(minus)) word.replace(0, minus.size(), "-");
  // With three digits after it, a comma may as well part thousands, so that is refused.
  if (const std::size_t comma = word.find(','); comma != std::string::npos && word.size() - comma != 4)
    word[comma] = '.';
  const auto number = parse_number(word);
  return number ? std::optional(*number * scale) : std::nullopt;
}

}  // namespace aliascope
