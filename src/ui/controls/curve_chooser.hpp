#pragma once

#include "ui/controls/formula_editor.hpp"
#include "ui/controls/plugin_browser.hpp"

namespace aliascope::ui {

// The row that picks a curve, a formula of one's own, an example, or a plugin.
void draw_curve_chooser(Session& session, FormulaEditor& editor, PluginBrowser& browser);

}  // namespace aliascope::ui
