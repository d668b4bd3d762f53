#include "cli/patch_options.hpp"

#include <algorithm>
#include "base/errors.hpp"
#include "base/text.hpp"
#include "files/preset.hpp"

namespace aliascope::cli {

void PatchOptions::add(Command command, std::string_view field_name) {
  const Field* const field = find_field(field_name);
  const auto take = [this, field](const std::string& text) { given_.emplace_back(field, text); };
  if (field->kind == Field::Kind::toggle)
    return command.toggle(field->name, field->help, [take](bool on) { take(on ? "true" : "false"); });
  const std::string help =
      fmt::format("{} ({}; default {})", field->help, field->allowed_values(), field->text({}));
  command.option("--" + field->name, field->kind == Field::Kind::number ? "X" : "NAME", help, take);
}

void PatchOptions::add_curve_options(Command command) {
  add(command, "shape");
  command.text("--formula", "TEXT", "A curve of your own, in x, such as 'x/(1+|x|)'", formula_);
}

void PatchOptions::add_preset(Command command) {
  command.text("--preset", "FILE", "Settings in TOML; a flag overrides them", preset_);
}

void PatchOptions::add_sound_options(Command command) {
  command.group("Sound options");
  add_curve_options(command);
  for (const Field& field : fields())
    if (field.group == Field::Group::sound && field.name != "shape") add(command, field.name);
  add_preset(command);
}

void PatchOptions::add_solo(Command command) {
  const std::vector<std::string> parts{"alias", "clean"};
  command.choice("--solo", parts, "The aliasing alone, or the sound without it",
                 [this, parts](std::size_t index) {
                   given_.emplace_back(find_field("listen"), parts[index]);
                   given_.emplace_back(find_field("boost"), "0");
                 });
}

bool PatchOptions::given(std::string_view field_name) const {
  return std::ranges::any_of(given_, [&](const auto& flag) { return flag.first->name == field_name; });
}

Patch PatchOptions::resolve(Patch base) const {
  if (given("shape") && !formula_.empty()) throw UsageError("choose one of --shape and --formula");
  if (!preset_.empty()) base = read_preset(preset_, base);
  for (const auto& [field, text] : given_) {
    try {
      field->parse(base, text);
    } catch (const UsageError& error) {
      throw UsageError("--{}", error.what());
    }
  }
  if (given("shape")) base.set_formula(nullptr);
  if (!formula_.empty()) base.set_formula(formula::compile(formula_));
  if (base.formula)
    for (const std::string& note : base.formula->notes) report(note);
  return base;
}

}  // namespace aliascope::cli
