#pragma once

#include "live/player.hpp"
#include "settings/patch.hpp"

namespace aliascope {

// One live run, with or without a window: what the user has set, and the player that follows it.
class Session {
 public:
  Session(Patch initial_patch, const DeviceRequest& request)
      : patch(std::move(initial_patch)), player_(request, controls()) {}

  // Hands any change to the player. Call it often.
  void update() { player_.set(controls()); }

  Player& player() { return player_; }

  Patch patch;
  bool muted = false;

 private:
  [[nodiscard]] Controls controls() const { return {patch.sound, patch.source, patch.listening, muted}; }

  Player player_;
};

}  // namespace aliascope
