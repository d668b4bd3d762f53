#include "monitor/scoreboard.hpp"

#include <bit>
#include <limits>
#include <utility>
#include "base/errand.hpp"
#include "effects/cost.hpp"
#include "effects/response.hpp"

namespace aliascope {

std::vector<Scoreboard::Cell> Scoreboard::score(const Subject& subject,
                                                std::span<const float> excerpt) const {
  std::vector<Cell> cells;
  std::vector<float> clean(excerpt.size()), alias(excerpt.size());
  adaa::Settings sound = subject.sound;
  for (const auto& entry : adaa::methods()) {
    for (const int factor : adaa::oversampling_factors) {
      if (cancelled_) return {};
      sound.method = entry.method;
      sound.oversample = factor;
      make_splitter(subject.rate_hz, sound)->process(excerpt, clean, alias);
      RecentMeter meter(subject.rate_hz, subject.spl_db);
      meter.feed(std::span(clean).subspan(settling_samples), std::span(alias).subspan(settling_samples));
      cells.push_back({entry.method, factor, meter.reading(),
                       nanoseconds_per_sample(sound, subject.rate_hz, excerpt.last(1024), 5),
                       treble_gain_db(sound, subject.rate_hz)});
    }
  }
  return cells;
}

void Scoreboard::keep_worst_excerpt(const Monitor& monitor) {
  const adaa::Settings& sound = monitor.patch().sound;
  const std::size_t chosen = static_cast<std::size_t>(sound.method) * adaa::oversampling_factors.size() +
                             std::countr_zero(static_cast<unsigned>(sound.oversample));
  if (std::exchange(chosen_cell_, chosen) != chosen) excerpt_.clear();  // the readings are another cell's now
  const std::span<const float> latest = monitor.excerpt();
  const auto& ratio = monitor.reading().ratio;
  const double ratio_db = ratio ? ratio->db : std::numeric_limits<double>::infinity();
  if (!latest.empty() && (excerpt_.empty() || ratio_db < excerpt_ratio_db_)) {
    excerpt_.assign(latest.begin(), latest.end());
    excerpt_ratio_db_ = ratio_db;
  }
  if (excerpt_.empty() || shown_ != wanted_ || wanted_.frozen) return;
  const auto& shown = cells_[chosen].reading.ratio;
  outdone_ = outdone_ || excerpt_ratio_db_ < (shown ? shown->db - 3 : HUGE_VAL);
}

bool Scoreboard::is_due(Clock::time_point now) const {
  using namespace std::chrono_literals;
  if (shown_ != wanted_) return now > changed_ + 150ms;  // not while a number is still being dragged
  if (outdone_) return now > paid_until_ - 30s;          // it may work ahead, and rest afterwards
  return !wanted_.frozen && now > paid_until_ && now > started_ + 15s;
}

bool Scoreboard::follow(const Monitor& monitor) {
  const Clock::time_point now = Clock::now();
  const Patch& patch = monitor.patch();
  Subject subject{patch.sound, patch.source, monitor.rate_hz(), patch.listening.spl_db, monitor.frozen()};
  subject.sound.method = {};
  subject.sound.oversample = 1;
  if (std::exchange(wanted_, subject) != subject) {
    shown_.reset();
    excerpt_.clear();
    cancelled_ = true;
    changed_ = now;
    paid_until_ = now;
  }
  if (is_ready(pass_)) {
    std::vector<Cell> cells = pass_.get();
    if (cancelled_) return false;
    cells_ = std::move(cells);
    shown_ = wanted_;
    outdone_ = false;
    paid_until_ = std::max(paid_until_, started_) +
                  std::chrono::duration_cast<Clock::duration>((now - started_) / share_of_core);
    return true;
  }
  keep_worst_excerpt(monitor);
  if (pass_.valid() || excerpt_.empty() || !is_due(now)) return false;
  cancelled_ = false;
  started_ = now;
  pass_ = std::async(std::launch::async, [this, subject, samples = std::exchange(excerpt_, {})] {
    return score(subject, samples);
  });
  return false;
}

}  // namespace aliascope
