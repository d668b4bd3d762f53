#pragma once

#include "monitor/scoreboard.hpp"
#include "ui/widgets/widgets.hpp"

namespace aliascope::ui {

// Methods by oversampling factors, on the current signal. A click on a cell chooses it. A plugin has a row
// for each factor.
void draw_scoreboard(Rect area, const Scoreboard& scoreboard, adaa::Settings& chosen, double spl_db,
                     bool is_plugin = false);

}  // namespace aliascope::ui
