#pragma once

#include "live/session.hpp"
#include "monitor/view_settings.hpp"
#include "ui/window.hpp"

namespace aliascope::ui {

// Shows the session until the window is closed, or `keep_going` says no. If `screenshot` is not empty, the
// last frame is saved there.
void run_frames(Window& window, Session& session, ViewSettings& settings,
                const std::function<bool()>& keep_going, const std::filesystem::path& screenshot);

}  // namespace aliascope::ui
