#pragma once

#include "live/session.hpp"
#include "ui/widgets.hpp"

namespace aliascope::ui {

// The settings, in the order of the signal. `input` is the recent range of the chain's input.
void draw_controls(Rect area, Session& session, adaa::Range input, double rate_hz);

}  // namespace aliascope::ui
