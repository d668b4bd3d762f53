#include "live/source_guard.hpp"

#include <utility>

namespace aliascope {

SourceGuard::SourceGuard(Patch& patch, bool input_allowed)
    : playing_(patch.source.kind), allowed_(input_allowed && playing_ == Source::input) {
  if (playing_ != Source::input || allowed_) return;
  asking_ = true;
  playing_ = patch.source.kind = Source::sine;
  const double volume_db = patch.listening.volume_db;
  if (lower_volume_for_new_source(Source::input, playing_, patch.listening)) volume_for_input_db_ = volume_db;
}

bool SourceGuard::check(Patch& patch) {
  Source& wanted = patch.source.kind;
  if (wanted == playing_) return false;
  asking_ = wanted == Source::input && !allowed_;
  if (asking_) wanted = playing_;
  volume_for_input_db_.reset();
  return lower_volume_for_new_source(std::exchange(playing_, wanted), wanted, patch.listening);
}

void SourceGuard::answer(Patch& patch, bool yes) {
  if (!std::exchange(asking_, false) || !yes) return;
  allowed_ = true;
  patch.source.kind = Source::input;
  if (volume_for_input_db_ && patch.listening.volume_db == Listening{}.volume_db)
    patch.listening.volume_db = *volume_for_input_db_;
}

}  // namespace aliascope
