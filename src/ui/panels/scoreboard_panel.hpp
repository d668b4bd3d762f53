#pragma once

#include "live/monitor.hpp"
#include "ui/widgets/widgets.hpp"

namespace aliascope::ui {

float scoreboard_height();

// Every method on the current signal. A click on a row chooses it.
void draw_scoreboard(Rect area, const Monitor& monitor, adaa::Method& chosen);

}  // namespace aliascope::ui
