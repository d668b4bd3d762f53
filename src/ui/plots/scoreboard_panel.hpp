#pragma once

#include "monitor/scoreboard.hpp"
#include "ui/widgets/widgets.hpp"

namespace aliascope::ui {

// Methods by oversampling factors, on the current signal. A click on a cell chooses it.
void draw_scoreboard(Rect area, const Scoreboard& scoreboard, adaa::Settings& chosen, double spl_db);

}  // namespace aliascope::ui
