#pragma once

#include "settings/patch.hpp"

namespace aliascope {

// What the audio thread is told.
struct Controls {
  adaa::Settings sound;
  SourceSettings source;
  Listening listening;
  bool muted = false;

  bool operator==(const Controls&) const = default;
};

}  // namespace aliascope
