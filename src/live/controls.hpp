#pragma once

#include "settings/patch.hpp"

namespace aliascope {

class LivePlugin;

// What a blind test plays: the clean part, with or without the aliasing.
struct BlindChoice {
  bool with_aliasing = false;
  unsigned switches = 0;  // counts every press, so that one that changes nothing sounds like one that does

  bool operator==(const BlindChoice&) const = default;
};

// What the audio thread is told.
struct Controls {
  adaa::Settings sound;
  SourceSettings source;
  Listening listening;
  bool muted = false;
  BlindChoice blind = {};     // applies while the clean part is listened to
  bool wants_plugin = false;  // until it is there, there is silence
  std::shared_ptr<LivePlugin> plugin = {};

  bool operator==(const Controls&) const = default;
};

}  // namespace aliascope
