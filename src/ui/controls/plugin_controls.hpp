#pragma once

#include "live/session.hpp"

namespace aliascope::ui {

// A plain control for each parameter of the session's plugin.
void draw_plugin_controls(Session& session);

}  // namespace aliascope::ui
