#include "monitor/scoreboard.hpp"

#include <bit>
#include <limits>
#include <utility>
#include "base/errand.hpp"
#include "base/errors.hpp"
#include "effects/cost.hpp"
#include "effects/response.hpp"
#include "monitor/plugin_scores.hpp"

namespace aliascope {

std::vector<Scoreboard::Cell> Scoreboard::score(const Subject& subject, std::span<const float> excerpt) {
  std::vector<Cell> cells;
  if (const HostedPlugin& plugin = subject.plugin) {
    try {
      score_plugin({"", plugin->type->entry, plugin->params, subject.rate_hz}, subject.sound, subject.spl_db,
                   excerpt, [&](std::vector<Cell> so_far) {
                     const std::lock_guard lock(mutex_);
                     arrived_ = cells = std::move(so_far);
                     return !cancelled_;
                   });
    } catch (const WorkError& error) {
      cells = {{{}, 1, {}, 0, {}, error.what()}};
    }
    return cells;
  }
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
  const std::size_t chosen =
      (wanted_.plugin ? 0 : static_cast<std::size_t>(sound.method)) * adaa::oversampling_factors.size() +
      std::countr_zero(static_cast<unsigned>(sound.oversample));
  if (std::exchange(chosen_cell_, chosen) != chosen) excerpt_.clear();  // the readings are another cell's now
  const std::span<const float> latest = monitor.excerpt();
  const auto& ratio = monitor.reading().ratio;
  const double ratio_db = ratio ? ratio->db : std::numeric_limits<double>::infinity();
  if (!latest.empty() && (excerpt_.empty() || ratio_db < excerpt_ratio_db_)) {
    excerpt_.assign(latest.begin(), latest.end());
    excerpt_ratio_db_ = ratio_db;
  }
  if (excerpt_.empty() || shown_ != wanted_ || wanted_.frozen || chosen >= cells_.size()) return;
  const auto& shown = cells_[chosen].reading.ratio;
  outdone_ = outdone_ || excerpt_ratio_db_ < (shown ? shown->db - 3 : HUGE_VAL);
}

bool Scoreboard::is_due(Clock::time_point now) const {
  using namespace std::chrono_literals;
  if (shown_ != wanted_) return now > changed_ + 150ms;  // not while a number is still being dragged
  if (outdone_) return now > paid_until_ - 30s;          // it may work ahead, and rest afterwards
  return !wanted_.frozen && now > paid_until_ && now > started_ + 15s;
}

bool Scoreboard::follow(const Monitor& monitor, const HostedPlugin& plugin) {
  const Clock::time_point now = Clock::now();
  const Patch& patch = monitor.patch();
  Subject subject{patch.sound,      patch.source, monitor.rate_hz(), patch.listening.spl_db,
                  monitor.frozen(), plugin};
  subject.sound.method = {};
  subject.sound.oversample = 1;
  if (patch.plugin && !plugin) return false;  // it is still being loaded
  if ((plugin ? plugin->type : nullptr) != (wanted_.plugin ? wanted_.plugin->type : nullptr)) cells_.clear();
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
  // The low factors of a heavy plugin are known long before the high ones.
  if (const std::lock_guard lock(mutex_); pass_.valid() && !cancelled_ && !arrived_.empty() &&
                                          (shown_ != wanted_ || arrived_.size() > cells_.size())) {
    cells_ = arrived_;
    shown_ = wanted_;
    return true;
  }
  keep_worst_excerpt(monitor);
  if (pass_.valid() || excerpt_.empty() || !is_due(now)) return false;
  cancelled_ = false;
  arrived_.clear();
  started_ = now;
  pass_ = std::async(std::launch::async, [this, subject, samples = std::exchange(excerpt_, {})] {
    return score(subject, samples);
  });
  return false;
}

}  // namespace aliascope
