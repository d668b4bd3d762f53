#include "ui/widgets/field_control.hpp"

#include "settings/fields.hpp"
#include "ui/widgets/slider.hpp"
#include "ui/widgets/widgets.hpp"

namespace aliascope::ui {
namespace {

void number_control(const Field& field, Patch& patch) {
  const bool is_frequency = field.unit == "Hz";
  const SliderStyle style{.range = field.range,
                          .fallback = field.get(Patch{}),
                          .unit = field.unit,
                          .digits = field.unit.empty() ? 2 : 1,
                          .logarithmic = is_frequency,
                          .jumps_to_click = field.group != Field::Group::listening && field.name != "gain"};
  double value = field.get(patch);
  if (slider(field.name.c_str(), value, style)) field.set(patch, value);
  tooltip(field.help + ".\n\n" + slider_help);
}

void choice_control(const Field& field, Patch& patch) {
  std::vector<std::string> labels;
  labels.reserve(field.choices.size());
  for (const Choice& choice : field.choices) labels.push_back(choice.label);
  int index = static_cast<int>(field.get(patch));
  const auto widget = field.name == "source" ? dropdown : segmented;
  if (widget(field.name.c_str(), labels, index, 0)) field.set(patch, index);
}

}  // namespace

void field_control(std::string_view name, Patch& patch, bool enabled) {
  const Field& field = *find_field(name);
  ImGui::BeginDisabled(!enabled);
  row_label(field.label, field.help + ".");
  (field.kind == Field::Kind::number ? number_control : choice_control)(field, patch);
  ImGui::EndDisabled();
}

void field_button(std::string_view name, Patch& patch, float width) {
  const Field& field = *find_field(name);
  if (toggle_button(field.label, field.get(patch) != 0, width)) field.set(patch, 1 - field.get(patch));
  tooltip(field.help + ".");
}

}  // namespace aliascope::ui
