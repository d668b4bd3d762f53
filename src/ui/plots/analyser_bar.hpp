#pragma once

#include <optional>
#include "monitor/view_settings.hpp"
#include "ui/widgets/widgets.hpp"

namespace aliascope::ui {

float analyser_bar_width();

// The buttons above the spectrum. `stored` is the outline to compare with.
void draw_analyser_bar(ImVec2 corner, ViewSettings& view, bool& frozen, std::optional<Spectra>& stored,
                       const Spectra& current);

}  // namespace aliascope::ui
