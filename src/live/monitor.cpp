#include "live/monitor.hpp"

#include <algorithm>
#include <utility>
#include "effects/cost.hpp"
#include "effects/response.hpp"

namespace aliascope {

namespace {

constexpr std::size_t history = AnalyserSettings::largest_size, block = 2048;
constexpr double ratio_seconds = 0.5, spectra_a_second = 25, scores_a_second = 8;

adaa::Settings with_method(adaa::Settings settings, adaa::Method method) {
  settings.method = method;
  return settings;
}

}  // namespace

Monitor::Monitor(double rate_hz, const adaa::Settings& settings)
    : rate_hz_(rate_hz),
      method_(settings.method),
      input_(history),
      clean_(block),
      alias_(block),
      analyser_(rate_hz),
      spectrogram_(rate_hz) {
  for (const auto& entry : adaa::methods()) {
    const adaa::Settings own = with_method(settings, entry.method);
    lanes_.push_back({own, make_splitter(rate_hz, own), RatioMeter(rate_hz, ratio_seconds), History(history),
                      History(history)});
  }
  note_gap();
}

void Monitor::set(const adaa::Settings& settings) {
  if (settings == this->settings()) return;
  method_ = settings.method;
  for (Lane& lane : lanes_) {
    lane.settings = with_method(settings, lane.settings.method);
    lane.splitter->set(lane.settings);
  }
}

void Monitor::set(const AnalyserSettings& settings) {
  if (settings == analyser_.settings()) return;
  analyser_ = Analyser(rate_hz_, settings);
  analyser_.update(lane().clean.latest(), lane().alias.latest(), lane(adaa::Method::naive).alias.latest(), 0);
}

void Monitor::note_gap() {
  unsettled_ = settling_samples;
  since_gap_ = 0;
}

void Monitor::feed(std::span<const float> input) {
  while (!input.empty()) {
    const std::size_t count = std::min(input.size(), unsettled_ > 0 ? unsettled_ : block);
    const auto clean = std::span(clean_).first(count), alias = std::span(alias_).first(count);
    input_.append(input.first(count));
    for (Lane& lane : lanes_) {
      lane.splitter->process(input, clean, alias);
      lane.clean.append(clean);
      lane.alias.append(alias);
      if (unsettled_ == 0) lane.meter.feed(clean, alias);
    }
    spectrogram_.update(lane().clean.latest(), lane().alias.latest(), count);
    unsettled_ -= std::min(unsettled_, count);
    for (std::size_t* counter : {&since_gap_, &since_spectra_, &since_scores_}) *counter += count;
    input = input.subspan(count);
  }
}

// One method at a time, so that no frame pays for all.
void Monitor::update_scoreboard() {
  Lane& lane = lanes_[next_scored_++ % lanes_.size()];
  const adaa::Settings& settings = lane.settings;
  const double cost_ns = nanoseconds_per_sample(settings, rate_hz_, input().last(1024), 3);
  const bool changed = std::exchange(lane.described, settings) != settings;
  lane.cost_ns = changed || !lane.cost_ns ? cost_ns : std::lerp(*lane.cost_ns, cost_ns, 0.3);
  if (changed) lane.treble_db = treble_gain_db(settings, rate_hz_);
}

void Monitor::refresh() {
  const double seconds = static_cast<double>(since_spectra_) / rate_hz_;
  const bool whole = since_gap_ >= settling_samples + analyser_.settings().size;
  if (seconds * spectra_a_second >= 1 && whole) {
    analyser_.update(lane().clean.latest(), lane().alias.latest(), lane(adaa::Method::naive).alias.latest(),
                     seconds);
    since_spectra_ = 0;
  }
  if (static_cast<double>(since_scores_) * scores_a_second >= rate_hz_) {
    update_scoreboard();
    since_scores_ = 0;
  }
}

}  // namespace aliascope
