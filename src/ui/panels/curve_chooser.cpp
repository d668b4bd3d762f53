#include "ui/panels/curve_chooser.hpp"

#include <utility>
#include "settings/fields.hpp"
#include "ui/widgets/widgets.hpp"

namespace aliascope::ui {

void CurveChooser::draw_menu(Session& session) {
  Patch& patch = session.patch;
  const Field& field = *find_field("shape");
  row_label(field.label, field.help + ".");
  ImGui::SetNextItemWidth(-FLT_MIN);
  if (!ImGui::BeginCombo("##curve", patch.formula ? "Formula" : field.text(patch).c_str(),
                         ImGuiComboFlags_HeightLargest))
    return;
  for (const adaa::ShapeInfo& shape : adaa::shapes()) {
    if (list_item(static_cast<int>(shape.shape), std::string(shape.name),
                  !patch.formula && patch.sound.shape == shape.shape))
      session.choose_shape(shape.shape);
    tooltip(std::string(shape.formula));
  }
  ImGui::Separator();
  if (menu_item("Type a formula…"))
    session.fit_formula(typed_.empty() ? std::string(adaa::info(patch.sound.shape).formula)
                        : shown_       ? shown_->text
                                       : typed_);
  for (const formula::Example& example : formula::examples()) {
    if (menu_item((std::string("   ") + example.title).c_str())) session.fit_formula(example.text);
    tooltip(example.text);
  }
  ImGui::EndCombo();
}

void CurveChooser::draw_text_box(Session& session) {
  if (shown_ != session.patch.formula) {
    shown_ = session.patch.formula;
    if (!editing_) typed_ = shown_->text;
  }
  ImGui::SetNextItemWidth(-FLT_MIN);
  if (text_box("##formula", typed_, "a formula in x")) {
    session.fit_formula(typed_);
    ImGui::SetKeyboardFocusHere(-1);
  }
  editing_ = ImGui::IsItemActive();
  tooltip(
      "Type f(x) and press Enter: 2x, x^3, |x|, tanh, erf, clamp(x, -1, 1), floor, sgn, x > 0 ? a : b and "
      "the like. Save… exports it as C++.");
}

void CurveChooser::draw(Session& session) {
  draw_menu(session);
  if (session.patch.formula) draw_text_box(session);
}

}  // namespace aliascope::ui
