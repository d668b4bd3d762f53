#pragma once

#include "live/player.hpp"
#include "ui/widgets/widgets.hpp"

namespace aliascope::ui {

class StatusLine {
 public:
  // `engine` may be null. Its peaks are taken.
  void draw(Rect area, const PlayerStatus& status, Engine* engine);

 private:
  // A peak meter that falls slowly, with a clip light.
  struct Meter {
    void draw(Rect area, const char* label, float peak, bool clipped, const char* help);

    double level_db = -100, lit_until = 0;
  };

  void update_load(const PlayerStatus& status);

  double busy_seconds_ = 0, played_seconds_ = 0, load_percent_ = 0;
  std::uint64_t clipped_ = 0;
  Meter input_, output_;
};

}  // namespace aliascope::ui
