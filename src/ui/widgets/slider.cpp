#include "ui/widgets/slider.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "base/quantity.hpp"
#include "ui/widgets/widgets.hpp"

namespace aliascope::ui {
namespace {

// Only one slider is in use at a time.
double drag_fraction = 0;
bool drag_was_reset = false;
std::string typed;

double fraction_of(double value, const SliderStyle& style) {
  const auto [low, high] = style.range;
  return style.logarithmic ? std::log(value / low) / std::log(high / low) : (value - low) / (high - low);
}

double value_at(double fraction, const SliderStyle& style) {
  const auto [low, high] = style.range;
  const double value =
      style.logarithmic ? low * std::pow(high / low, fraction) : std::lerp(low, high, fraction);
  const double steps = std::pow(10, style.digits);
  return std::clamp(std::round(value * steps) / steps, low, high);
}

void follow_mouse(double& value, const SliderStyle& style, const Rect& bar) {
  const ImGuiIO& io = ImGui::GetIO();
  if (ImGui::IsItemActivated()) {
    drag_was_reset = ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left);
    const bool jumps = style.jumps_to_click && !io.KeyShift;
    drag_fraction = jumps ? (io.MousePos.x - bar.min.x) / bar.width() : fraction_of(value, style);
    if (jumps) value = value_at(drag_fraction, style);
    if (drag_was_reset) value = style.fallback;
  } else if (ImGui::IsItemActive() && !drag_was_reset && io.MouseDelta.x != 0) {
    drag_fraction += io.MouseDelta.x / bar.width() * (io.KeyShift ? 0.1 : 1);
    value = value_at(drag_fraction, style);
  }
}

void typed_entry(double& value, const SliderStyle& style) {
  if (!ImGui::BeginPopup("type")) return;
  if (ImGui::IsWindowAppearing()) ImGui::SetKeyboardFocusHere();
  ImGui::SetNextItemWidth(px(150));
  const bool entered = text_box("##value", typed, "", ImGuiInputTextFlags_AutoSelectAll);
  const auto number = parse_quantity(typed, style.unit);
  const bool valid =
      number && (style.takes_any_number || (*number >= style.range.min && *number <= style.range.max));
  if (entered && valid) value = *number;
  if (entered && !valid) ImGui::SetKeyboardFocusHere(-1);
  if (ImGui::IsItemDeactivated() && (valid || !entered)) ImGui::CloseCurrentPopup();
  text(style.takes_any_number ? "any number"
                              : fmt::format("{:g} to {:g} {}{}", style.range.min, style.range.max, style.unit,
                                            style.unit == "Hz" ? ", or a note" : ""),
       valid ? colour::dim : colour::danger);
  ImGui::EndPopup();
}

}  // namespace

bool slider(const char* id, double& value, const SliderStyle& style) {
  const double before = value;
  ImGui::PushID(id);
  typed_entry(value, style);
  ImGui::InvisibleButton("bar", {ImGui::GetContentRegionAvail().x, ImGui::GetFrameHeight()});
  map_control(id);
  const Rect bar = last_item_area();
  if (ImGui::IsItemClicked(ImGuiMouseButton_Right) || (ImGui::IsItemActive() && ImGui::GetIO().KeyCtrl)) {
    typed = fmt::format("{}", value);
    if (!ImGui::IsPopupOpen("type")) ImGui::OpenPopup("type");
  } else {
    follow_mouse(value, style, bar);
  }
  ImGui::PopID();

  // GetColorU32 dims a disabled control.
  ImDrawList& canvas = *ImGui::GetWindowDrawList();
  const auto filled = static_cast<float>(std::clamp(fraction_of(value, style), 0.0, 1.0)) * bar.width();
  canvas.AddRectFilled(bar.min, bar.max,
                       ImGui::GetColorU32(ImGui::IsItemHovered() ? colour::hovered : colour::panel), px(3));
  if (filled >= 1)
    canvas.AddRectFilled(bar.min, {bar.min.x + filled, bar.max.y}, ImGui::GetColorU32(colour::fill), px(3));
  const std::string note = style.unit == "Hz" && value > 0 ? " (" + note_name(value, false) + ")" : "";
  text_at(bar.centre(), {0.5F, 0.5F}, decimal(value, style.digits) + " " + style.unit + note,
          ImGui::GetColorU32(colour::text));
  return value != before;
}

}  // namespace aliascope::ui
