#pragma once

#include <deque>
#include "settings/patch.hpp"

namespace aliascope {

// The earlier sounds and sources. How they were listened to is no part of it, so undoing never raises the
// volume.
class UndoHistory {
 public:
  explicit UndoHistory(const Patch& patch) : steps_{without_listening(patch)} {}

  // Makes a step, if the patch has changed.
  void note(const Patch& patch) {
    constexpr std::size_t most_steps = 200;
    if (without_listening(patch) == steps_[now_]) return;
    steps_.resize(now_ + 1);
    steps_.push_back(without_listening(patch));
    if (steps_.size() > most_steps) steps_.pop_front();
    now_ = steps_.size() - 1;
  }

  // For a step that could not be restored as it was.
  void amend(const Patch& patch) { steps_[now_] = without_listening(patch); }

  [[nodiscard]] bool can_undo() const { return now_ > 0; }
  [[nodiscard]] bool can_redo() const { return now_ + 1 < steps_.size(); }
  const Patch& undo() { return steps_[can_undo() ? --now_ : now_]; }
  const Patch& redo() { return steps_[can_redo() ? ++now_ : now_]; }

 private:
  static Patch without_listening(Patch patch) {
    patch.listening = {};
    return patch;
  }

  std::deque<Patch> steps_;
  std::size_t now_ = 0;
};

}  // namespace aliascope
