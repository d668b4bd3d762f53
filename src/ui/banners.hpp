#pragma once

#include <optional>
#include "live/session.hpp"
#include "ui/widgets.hpp"

namespace aliascope::ui {

// Strips above the plots: the device's problem while it lasts, the warning about feedback, and the
// latest notice.
class Banners {
 public:
  // Holds back the first switch to the live input until the user has agreed.
  void guard_live_input(Patch& patch, Source before);

  // Takes the session's notices, and cuts the room that it needs off the top of `area`.
  void draw(Rect& area, Session& session, const PlayerStatus& status);

 private:
  bool input_agreed_ = false, asking_ = false;
  std::optional<Session::Notice> notice_;
  double notice_ends_ = 0;
};

}  // namespace aliascope::ui
