#pragma once

#include "live/player.hpp"
#include "ui/widgets.hpp"

namespace aliascope::ui {

class StatusLine {
 public:
  void draw(Rect area, const PlayerStatus& status);

 private:
  void update_load(const PlayerStatus& status);

  double busy_seconds_ = 0, played_seconds_ = 0, load_percent_ = 0;
  std::uint64_t clipped_ = 0;
  double clip_light_until_ = 0;
};

// Cuts a strip off the top of `area` and shows the message in it.
void draw_banner(Rect& area, const std::string& message);

}  // namespace aliascope::ui
