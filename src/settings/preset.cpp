#include "settings/preset.hpp"

#include "base/errors.hpp"
#include "base/text.hpp"
#include "settings/fields.hpp"

namespace aliascope {

namespace {

bool belongs_in_preset(const Field& field) { return field.group != Field::Group::listening; }

}  // namespace

void take_preset_entry(const Entry& entry, Patch& patch) {
  if (entry.key == "formula") {
    std::vector<formula::NamedNumber> given;
    for (const auto& [name, value] : entry.params) formula::set_number(given, name, value);
    return patch.set_formula(formula::compile(entry.value, given));
  }
  const Field* const field = find_field(entry.key);
  if (field != nullptr && belongs_in_preset(*field)) return field->parse(patch, entry.value);
  std::vector<std::string> keys{"formula"};
  for (const Field& known : fields())
    if (belongs_in_preset(known)) keys.push_back(known.name);
  throw UsageError("unknown key '{}'; use {}", shortened(entry.key, 60), list_of_choices(keys));
}

Patch parse_preset(std::string_view bytes, const std::string& name, Patch base) {
  base.sound = {};
  base.set_formula(nullptr);
  int curves = 0;
  for_each_entry(bytes, name, [&](const Entry& entry) {
    if ((entry.key == "shape" || entry.key == "formula") && ++curves > 1)
      throw UsageError("give only one of shape and formula");
    take_preset_entry(entry, base);
  });
  return base;
}

Patch read_preset(const std::filesystem::path& path, Patch base) {
  return parse_preset(read_settings_file(path), path.string(), std::move(base));
}

std::string preset_text(const Patch& patch, const std::string& more_keys) {
  std::string text = fmt::format("format = {}\n", settings_format);
  for (const Field& field : fields()) {
    if (!belongs_in_preset(field) || (field.name == "source" && !is_generated(patch.source.kind))) continue;
    if (field.name == "shape" && patch.formula) {
      text += fmt::format("formula = {}\n", toml_string(patch.formula->text));
      continue;
    }
    const std::string value = field.text(patch);
    const bool is_word = field.kind == Field::Kind::choice && !parse_number(value);
    text += fmt::format("{} = {}\n", field.name, is_word ? toml_string(value) : value);
  }
  text += more_keys;
  if (!patch.formula || patch.formula->given.empty()) return text;
  text += "\n[params]\n";
  for (const auto& [name, value] : patch.formula->given)
    text += fmt::format("{} = {}\n", toml_string(name), value);
  return text;
}

}  // namespace aliascope
