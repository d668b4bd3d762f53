#pragma once

#include <optional>
#include "settings/patch.hpp"

namespace aliascope {

// Checks each change of source before the sound follows it: the live input opens only with the user's
// consent, and whatever replaces it starts quietly.
class SourceGuard {
 public:
  // If `patch` starts on the input without consent, it is held back like any later request.
  SourceGuard(Patch& patch, bool input_allowed);

  // Call it before the patch goes to the player. It undoes a switch to the input that needs a yes first.
  // Returns true if it lowered the volume.
  bool check(Patch& patch);

  [[nodiscard]] bool asks_for_input() const { return asking_; }
  void answer(Patch& patch, bool yes);

  // An earlier yes covers the user's own later switches, but not one that a file makes.
  void forget_consent() { allowed_ = playing_ == Source::input; }

 private:
  Source playing_;
  bool allowed_, asking_ = false;
  std::optional<double> volume_for_input_db_;  // as given at the start, while a sine stands in
};

}  // namespace aliascope
