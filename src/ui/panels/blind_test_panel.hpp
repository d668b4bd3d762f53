#pragma once

#include "live/session.hpp"

namespace aliascope::ui {

// A small window for the session's blind test, if it has one.
void draw_blind_test(Session& session);

}  // namespace aliascope::ui
