#include "cli/measuring.hpp"

#include <cmath>
#include "base/errors.hpp"
#include "base/text.hpp"

namespace aliascope::cli {

void MeasureOptions::add_to(Command command) {
  for (const char* name : {"freq", "level"}) patch.add(command, name);
  command.number("--rate", "HZ", "Sample rate of the sine (default 48000)", adaa::rate_range_hz, rate_hz);
  command.text("--file", "F", "Measure this whole file, not a sine", file);
  command.flag("--json", "Print JSON", json);
  command.flag("--csv", "Print CSV", csv);
  patch.add_sound_options(command);
}

TestSignal::TestSignal(const MeasureOptions& options, const Patch& patch)
    : tone_{patch.source.freq_hz, patch.source.level_db, options.rate_hz.value_or(Tone{}.rate_hz)} {
  if (options.json && options.csv) throw UsageError("choose one of --json and --csv");
  if (options.file.empty()) {
    if (tone_.freq_hz > tone_.rate_hz / 2 - 4)
      throw UsageError("--freq must be below half the rate, {} Hz; lower it, or raise --rate",
                       tone_.rate_hz / 2);
    description_ = fmt::format("a {} Hz sine at {} dBFS, sampled at {} Hz", tone_.freq_hz, tone_.level_db,
                               tone_.rate_hz);
    return;
  }
  if (options.rate_hz || options.patch.given("freq") || options.patch.given("level"))
    throw UsageError("--freq, --level and --rate describe the sine; drop them, or drop --file");
  reader_.emplace(options.file);
  edges_.emplace(*reader_);
  for (const std::string& warning : reader_->take_warnings()) report(warning);
  description_ = fmt::format("'{}', sampled at {} Hz", one_line(options.file), reader_->rate_hz());
}

Measurement TestSignal::measure(const adaa::Settings& settings) {
  if (!reader_ || !edges_) return measure_sine(settings, tone_);
  const Measurement result = measure_file(settings, *reader_, *edges_);
  if (std::exchange(told_of_edges_, true)) return result;
  if (result.counts_steps)
    report(reader_->name() +
           " is so short that the steps at its edges are counted too; fade them, or use a longer file");
  else if (edges_->begins_on_step && !edges_->leaves_out_start())
    report(reader_->name() + " begins on a step, which is counted, since the loudest part comes right after it");
  else if (edges_->begins_on_step)
    report(fmt::format(
        "{} begins on a step, so its first {} samples are left out; to count them, put silence before it",
        reader_->name(), FileEdges::left_out_at_start));
  return result;
}

std::vector<float> TestSignal::excerpt() {
  constexpr std::size_t length = 4096;
  if (!reader_) return samples_of(tone_, length);
  std::vector<float> frames(length * reader_->channels()), first_channel(length);
  reader_->seek(reader_->frames() > 3 * length ? reader_->frames() / 3 : 0);
  reader_->read(frames);
  for (std::size_t i = 0; i < length; ++i) first_channel[i] = frames[i * reader_->channels()];
  return first_channel;
}

Json to_json(const Measurement& measurement) {
  const auto number = [](std::optional<double> value) {
    return value ? Json(std::round(*value * 1e6) / 1e6 + 0.0) : Json();
  };
  const auto& ratio = measurement.ratio;
  return {{"snr_db", number(ratio ? std::optional(ratio->db) : std::nullopt)},
          {"at_floor", ratio && ratio->bound == Ratio::Bound::better_than},
          {"worse_than", ratio && ratio->bound == Ratio::Bound::worse_than},
          {"freq_hz", measurement.freq_hz ? Json(*measurement.freq_hz) : Json()},
          {"thd_percent", number(measurement.thd_percent)},
          {"latency_samples", measurement.latency_samples},
          {"gain_10k_db", number(measurement.gain_10k_db)}};
}

std::string figure(std::optional<double> value, int digits, const std::string& unit) {
  if (!value) return "-";
  const double steps = std::pow(10, digits);
  return fmt::format("{:.{}f}{}", std::round(*value * steps) / steps + 0.0, digits, unit);
}

std::string figure(const std::optional<Ratio>& ratio) { return ratio ? ratio->text() : "no signal"; }

}  // namespace aliascope::cli
