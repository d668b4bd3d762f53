#include "settings/fields.hpp"

#include <algorithm>
#include <type_traits>

#include "base/errors.hpp"
#include "base/text.hpp"

namespace aliascope {
namespace {

using adaa::Settings;
using Group = Field::Group;
using Kind = Field::Kind;

// Access to the member that a chain of member pointers leads to.
template <auto... Members>
constexpr Field::Access member{[](const Patch& patch) { return static_cast<double>((patch.*....*Members)); },
                               [](Patch& patch, double value) {
                                 auto& target = (patch.*....*Members);
                                 using Target = std::remove_reference_t<decltype(target)>;
                                 if constexpr (std::is_enum_v<Target>)
                                   target = static_cast<Target>(static_cast<int>(value));
                                 else
                                   target = static_cast<Target>(value);
                               }};

template <auto Member>
constexpr Field::Access sound = member<&Patch::sound, Member>;
template <auto Member>
constexpr Field::Access source = member<&Patch::source, Member>;

Field number(const char* name, const char* label, Group group, Field::Access access, adaa::Range range,
             const char* unit, const char* help) {
  return {name, label, help, group, Kind::number, access, unit, range};
}

Field choice(const char* name, const char* label, Group group, Field::Access access,
             std::vector<Choice> choices, const char* help) {
  const adaa::Range indices{0, static_cast<double>(choices.size() - 1)};
  return {name, label, help, group, Kind::choice, access, "", indices, std::move(choices)};
}

std::vector<Choice> shape_choices() {
  std::vector<Choice> choices;
  for (const auto& shape : adaa::shapes())
    choices.push_back({std::string(shape.name), std::string(shape.name)});
  return choices;
}

std::vector<Choice> method_choices() {
  std::vector<Choice> choices;
  const std::vector<std::string> labels{"Off", "1st", "2nd"};
  for (const auto& method : adaa::methods())
    choices.push_back({std::string(method.name), labels.at(choices.size())});
  return choices;
}

std::vector<Field> make_fields() {
  return {
      choice("source", "Signal", Group::source, source<&SourceSettings::kind>,
             {{"sine", "Sine"}, {"sweep", "Sweep"}, {"input", "Live input"}},
             "What is played through the shaper"),
      number("freq", "Frequency", Group::source, source<&SourceSettings::freq_hz>, {10, 20000}, "Hz",
             "Pitch of the generator; higher notes alias more"),
      number("level", "Level", Group::source, source<&SourceSettings::level_db>, {-140, 0}, "dBFS",
             "Peak level of the generator"),
      choice("shape", "Curve", Group::sound, sound<&Settings::shape>, shape_choices(),
             "The curve that distorts the signal"),
      number("drive", "Drive", Group::sound, sound<&Settings::drive_db>, adaa::drive_range_db, "dB",
             "Gain before the curve; more drive makes more harmonics"),
      choice("method", "Method", Group::sound, sound<&Settings::method>, method_choices(),
             "Antiderivative anti-aliasing: none, first order or second order"),
      number("gain", "Gain", Group::sound, sound<&Settings::gain_db>, adaa::gain_range_db, "dB",
             "Gain at the end of the chain"),
      number("volume", "Volume", Group::listening, member<&Patch::volume_db>, {-120, 12}, "dB",
             "Listening level; it changes neither the plots nor a recording"),
  };
}

}  // namespace

void Field::parse(Patch& patch, std::string_view text) const {
  const std::optional<double> number = parse_number(text);
  if (kind == Kind::number) {
    if (number && *number >= range.min && *number <= range.max) return set(patch, *number);
  } else {
    const std::string word = number ? fmt::format("{}", *number) : lower_case(trimmed(text));
    const auto found = std::ranges::find(choices, word, &Choice::name);
    if (found != choices.end()) return set(patch, static_cast<double>(found - choices.begin()));
  }
  throw UsageError("{} must be {}, not '{}'", name, allowed_values(), text);
}

std::string Field::text(const Patch& patch) const {
  const double value = get(patch);
  return kind == Kind::number ? fmt::format("{}", value) : choices[static_cast<std::size_t>(value)].name;
}

std::string Field::allowed_values() const {
  if (kind == Kind::number)
    return fmt::format("from {} to {}{}{}", range.min, range.max, unit.empty() ? "" : " ", unit);
  std::vector<std::string> names;
  names.reserve(choices.size());
  for (const Choice& option : choices) names.push_back(option.name);
  return list_of_choices(names);
}

std::span<const Field> fields() {
  static const std::vector<Field> table = make_fields();
  return table;
}

const Field* find_field(std::string_view name) {
  const auto found = std::ranges::find(fields(), name, &Field::name);
  return found == fields().end() ? nullptr : &*found;
}

}  // namespace aliascope
