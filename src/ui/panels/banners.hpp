#pragma once

#include <optional>
#include "live/session.hpp"
#include "ui/widgets/widgets.hpp"

namespace aliascope::ui {

// Strips above the plots: the device's problem while it lasts, the warning about feedback, and the
// latest notice.
class Banners {
 public:
  // Takes the session's notices, and cuts the room that it needs off the top of `area`.
  void draw(Rect& area, Session& session, const PlayerStatus& status);

 private:
  std::optional<Session::Notice> notice_;
  double notice_ends_ = 0;
};

}  // namespace aliascope::ui
