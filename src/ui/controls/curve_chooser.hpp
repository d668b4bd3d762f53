#pragma once

#include "ui/controls/formula_editor.hpp"

namespace aliascope::ui {

// The row that picks a curve, a formula of one's own, or an example.
void draw_curve_chooser(Session& session, FormulaEditor& editor);

}  // namespace aliascope::ui
