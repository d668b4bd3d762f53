#pragma once

#include "adaa/settings.hpp"

namespace aliascope {

enum class Source { sine, sweep, input };

struct SourceSettings {
  Source kind = Source::sine;
  double freq_hz = 2500;
  double level_db = 0;

  bool operator==(const SourceSettings&) const = default;
};

// All that a user sets about the sound. fields.hpp describes each member.
struct Patch {
  adaa::Settings sound;
  SourceSettings source;
  double volume_db = -30;

  bool operator==(const Patch&) const = default;
};

}  // namespace aliascope
