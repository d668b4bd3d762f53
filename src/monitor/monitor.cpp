#include "monitor/monitor.hpp"

#include <algorithm>
#include <utility>
#include "dsp/ramp.hpp"

namespace aliascope {

namespace {

constexpr std::size_t split_block = 2048;
constexpr double spectra_a_second = 25;
constexpr double change_seconds = 0.15;  // for a change to reach the callback, and to be ramped in

std::size_t history_length(double rate_hz) {
  return std::max(AnalyserSettings::largest_size, RecentMeter::span_samples(rate_hz)) + settling_samples;
}

adaa::Settings without_adaa(adaa::Settings settings) {
  settings.method = adaa::Method::naive;
  return settings;
}

Monitor::Lane make_lane(double rate_hz, const adaa::Settings& settings) {
  return {make_splitter(rate_hz, settings), History(history_length(rate_hz)),
          History(history_length(rate_hz))};
}

}  // namespace

Monitor::Monitor(double rate_hz, const Patch& patch, std::optional<SplitInfo> hosted)
    : rate_hz_(rate_hz),
      patch_(patch),
      hosted_(hosted),
      input_(history_length(rate_hz)),
      noise_(hosted ? history_length(rate_hz) : 0),
      chosen_(make_lane(rate_hz, patch.sound)),
      naive_(make_lane(rate_hz, without_adaa(patch.sound))),
      clean_(split_block),
      alias_(split_block),
      meter_(rate_hz, patch.listening.spl_db),
      analyser_(rate_hz),
      spectrogram_(rate_hz) {
  note_gap();
}

double Monitor::tone_hz() const {
  return has_pitch(patch_.source.kind) ? std::min(patch_.source.freq_hz, highest_frequency * rate_hz_) : 0;
}

bool Monitor::has_lasted(std::uint64_t since, std::size_t samples) const {
  return position_ >= since + samples;
}

SplitInfo Monitor::split_info() const {
  const Splitter& own = *chosen_.splitter;
  return hosted_.value_or(
      SplitInfo{own.latency_samples(), own.split_up_to_hz(), own.residue_below_alias_db()});
}

Residue Monitor::residue() const {
  return {split_info().residue_below_alias_db,
          has_lasted(same_source_from_, analyser_.settings().size) ? sine_hz() : 0};
}

std::span<const float> Monitor::excerpt() const {
  const std::size_t length = RecentMeter::span_samples(rate_hz_);
  if (!frozen_ && !has_lasted(same_source_from_, length)) return {};
  const auto unbroken = static_cast<std::size_t>(position_ - std::min(position_, unbroken_from_));
  return input().last(settling_samples + std::min(length, unbroken));
}

void Monitor::set(const Patch& patch) {
  const Patch before = std::exchange(patch_, patch);
  if (frozen_) patch_.source = before.source;
  const std::uint64_t arrival =
      position_ + adaa::dsp::samples_in(change_seconds, rate_hz_) +
      (hosted_ ? static_cast<std::size_t>(hosted_->latency_samples + 0.15 * rate_hz_) : 0);
  if (patch_.source != before.source) {
    same_source_from_ = same_sound_from_ = arrival;
    forget_worst();
  }
  const adaa::Settings &sound = patch_.sound, &old = before.sound;
  const bool spl_changed = patch_.listening.spl_db != before.listening.spl_db;
  const bool sound_changed = sound != old || patch_.plugin != before.plugin;
  if (!sound_changed && !spl_changed) return;
  forget_worst();
  chosen_.splitter->set(sound);
  naive_.splitter->set(without_adaa(sound));
  // A number that is being dragged is ramped instead, which costs nothing.
  if (sound_changed && !hosted_ &&
      (frozen_ || sound.method != old.method || sound.oversample != old.oversample)) {
    split_again();
  } else if (sound_changed) {
    same_sound_from_ = arrival;
  }
  if (spl_changed) take_reading();
}

void Monitor::set(const AnalyserSettings& settings) {
  if (settings == analyser_.settings()) return;
  analyser_ = Analyser(rate_hz_, settings);
  analyse(0);
}

void Monitor::freeze(bool frozen) {
  if (std::exchange(frozen_, frozen) == frozen) return;
  if (!frozen) return note_gap();
  // A figure must be the same whether it was frozen, or came back after a visit to another method.
  if (!hosted_ && same_sound_from_ > same_source_from_ && !has_lasted(same_sound_from_, input().size()))
    split_again();
  else
    take_reading();
}

void Monitor::note_gap() {
  unbroken_from_ = position_ + settling_samples;
  same_source_from_ = std::max(same_source_from_, unbroken_from_);
  same_sound_from_ = std::max(same_sound_from_, unbroken_from_);
}

// Leaves the last block's parts in clean_ and alias_.
void Monitor::split(Lane& lane, std::span<const float> input) {
  for (std::size_t done = 0; done < input.size(); done += split_block) {
    const std::size_t count = std::min(split_block, input.size() - done);
    lane.splitter->process(input.subspan(done, count), clean_, alias_);
    lane.clean.append(std::span(clean_).first(count));
    lane.alias.append(std::span(alias_).first(count));
  }
}

void Monitor::split_again() {
  for (Lane* lane : {&naive_, &chosen_}) {
    lane->splitter->reset();
    split(*lane, input());
  }
  same_sound_from_ = same_source_from_;
  take_reading();
  analyser_.restart();
  analyse(0);
}

// With a new meter, from what the lane holds.
void Monitor::take_reading() {
  const std::size_t count = std::min<std::uint64_t>(RecentMeter::span_samples(rate_hz_),
                                                    position_ - std::min(position_, unbroken_from_));
  meter_ = RecentMeter(rate_hz_, patch_.listening.spl_db);
  meter_.feed(chosen_.clean.latest().last(count), chosen_.alias.latest().last(count),
              noise_.latest().last(hosted_ ? count : 0));
  reading_ = meter_.reading();
  threshold_ = meter_.threshold(static_cast<double>(analyser_.settings().size) / rate_hz_);
}

void Monitor::feed(std::span<const float> input) {
  while (!frozen_ && !input.empty()) {
    const bool settled = position_ >= unbroken_from_;
    const std::size_t count =
        std::min<std::uint64_t>(input.size(), settled ? split_block : unbroken_from_ - position_);
    input_.append(input.first(count));
    split(naive_, input.first(count));
    split(chosen_, input.first(count));
    if (settled) meter_.feed(std::span(clean_).first(count), std::span(alias_).first(count));
    position_ += count;
    spectrogram_.update(chosen_.clean.latest(), chosen_.alias.latest(), count, residue());
    input = input.subspan(count);
  }
}

void Monitor::feed_split(std::span<const float> input, std::span<const float> clean,
                         std::span<const float> alias, std::span<const float> noise) {
  if (frozen_) return;
  input_.append(input);
  chosen_.clean.append(clean);
  chosen_.alias.append(alias);
  noise_.append(noise);
  if (position_ >= unbroken_from_) meter_.feed(clean, alias, noise);
  position_ += input.size();
  spectrogram_.update(chosen_.clean.latest(), chosen_.alias.latest(), input.size(), residue());
}

void Monitor::analyse(double seconds) {
  analyser_.update(chosen_.clean.latest(), chosen_.alias.latest(), naive_.alias.latest(), seconds, residue());
  // A spectrum that spans a change is shown, but must stay in no average and no peak.
  if (!has_lasted(same_sound_from_, analyser_.settings().size)) analyser_.restart();
}

void Monitor::refresh() {
  const double seconds = static_cast<double>(position_ - analysed_at_) / rate_hz_;
  if (frozen_ || seconds * spectra_a_second < 1) return;
  analysed_at_ = position_;
  const AnalyserSettings& settings = analyser_.settings();
  if (has_lasted(unbroken_from_, settings.size)) analyse(seconds);
  reading_ = meter_.reading();
  threshold_ =
      meter_.threshold(std::max(static_cast<double>(settings.size) / rate_hz_, settings.averaging_seconds));

  if (!reading_.ratio || !reading_.audibility ||
      !has_lasted(same_sound_from_, RecentMeter::span_samples(rate_hz_)))
    return;
  if (!worst_) worst_ = {*reading_.ratio, *reading_.verdict()};
  if (reading_.ratio->db < worst_->ratio.db) worst_->ratio = *reading_.ratio;
  worst_->verdict = std::max(worst_->verdict, *reading_.verdict());
}

}  // namespace aliascope
