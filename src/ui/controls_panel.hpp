#pragma once

#include "live/session.hpp"
#include "ui/widgets.hpp"

namespace aliascope::ui {

// The settings, in the order of the signal.
void draw_controls(Rect area, Session& session);

}  // namespace aliascope::ui
