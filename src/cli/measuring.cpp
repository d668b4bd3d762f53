#include "cli/measuring.hpp"

#include <cmath>
#include <filesystem>
#include "base/errors.hpp"
#include "base/report.hpp"
#include "cli/child_tasks.hpp"
#include "cli/progress_bar.hpp"
#include "files/atomic_file.hpp"
#include "offline/parallel.hpp"

namespace aliascope::cli {

namespace {

void tell_of_edges(const std::string& name, const FileEdges& edges, bool counts_steps) {
  if (counts_steps)
    report(name +
           " is so short that the steps at its edges are counted too; fade them, or use a longer file");
  else if (edges.begins_on_step && !edges.leaves_out_start())
    report(name + " begins on a step, which is counted, since the loudest part comes right after it");
  else if (edges.begins_on_step)
    report(fmt::format(
        "{} begins on a step, so its first {} samples are left out; to count them, put silence before it",
        name, FileEdges::left_out_at_start));
}

}  // namespace

void ResultOptions::add_to(Command command, PatchOptions& patch) {
  patch.add(command, "spl");
  Goal::add_option(command, "--require",
                   "Exit with status 3 unless this ratio is reached, or the aliasing is likely masked",
                   required);
  command.flag("--json", "Print JSON", json);
  command.flag("--csv", "Print CSV", csv);
}

void ResultOptions::check(const std::vector<std::string>& inputs) const {
  if (json && csv) throw UsageError("choose one of --json and --csv");
  if (plot.empty()) return;
  for (const std::string& input : inputs)
    if (std::error_code missing; std::filesystem::equivalent(plot, input, missing))
      throw UsageError("--plot would replace the file that is measured; give it another name");
  const AtomicFile writable(plot);
  if (!lower_case(plot).ends_with(".svg"))
    report(fmt::format("the plot is SVG, whatever the name '{}' says", plot));
}

void SignalOptions::add_to(Command command, PatchOptions& patch) {
  for (const char* name : {"freq", "level"}) patch.add(command, name);
  command.number("--rate", "HZ", "Sample rate of the sine (default 48000)", adaa::rate_range_hz, rate_hz);
  command.text("--file", "F", "This whole file, and not a sine", file);
}

Tone SignalOptions::tone(const PatchOptions& flags, const Patch& patch, bool effect_is_unknown) const {
  const Tone sine{patch.source.freq_hz, patch.source.level_db, rate_hz.value_or(Tone{}.rate_hz)};
  if (!file.empty()) {
    if (rate_hz || flags.given("freq") || flags.given("level"))
      throw UsageError("--freq, --level and --rate describe the sine; drop them, or drop --file");
  } else if (sine.freq_hz > sine.rate_hz / 2 - 4) {
    throw UsageError("--freq must be below half the rate, {} Hz; lower it, or raise --rate",
                     sine.rate_hz / 2);
  } else if (const double top_hz = std::min(adaa::passband_hz(sine.rate_hz), highest_counted_hz) - 10;
             effect_is_unknown && (sine.freq_hz > top_hz || sine.freq_hz < 30)) {
    throw UsageError("for a plugin or a probe at this rate, --freq must be from 30 to {:.0f} Hz",
                     std::floor(top_hz));
  }
  return sine;
}

void MeasureOptions::add_to(Command command) {
  signal.add_to(command, patch);
  results.add_to(command, patch);
  patch.add_sound_options(command);
}

// The plugin comes first: it may move the work to a child process, which then needs standard input unread.
TestSignal::TestSignal(const MeasureOptions& options, const Patch& patch)
    : tone_(options.signal.tone(options.patch, patch, static_cast<bool>(patch.plugin))),
      plugin_(load_in_child(patch.plugin)),
      spl_db_(patch.listening.spl_db) {
  const std::string& file = options.signal.file;
  options.results.check({file});
  if (file.empty()) {
    description_ = fmt::format("a {} Hz sine at {} dBFS, sampled at {} Hz", tone_.freq_hz, tone_.level_db,
                               tone_.rate_hz);
    return;
  }
  reader_.emplace(file);
  edges_.emplace(*reader_);
  for (const std::string& warning : reader_->take_warnings()) report(warning);
  description_ = fmt::format("'{}', sampled at {} Hz", one_line(file), reader_->rate_hz());
}

std::vector<Measurement> TestSignal::measure(std::span<const adaa::Settings> settings) {
  std::vector<Measurement> results(settings.size());
  if (reader_ && edges_) {
    // The bar is a temporary, so it is wiped before any note.
    results = measure_file_at_each(settings, *reader_, *edges_, spl_db_, ProgressBar().callback(), plugin_);
    tell_of_edges(reader_->name(), *edges_, results.front().counts_steps);
  } else {
    for_each_in_parallel(settings.size(), [&](std::size_t i) {
      results[i] = measure_sine(settings[i], tone_, spl_db_, plugin_);
    });
  }
  for (std::size_t i = 0; i < results.size(); ++i)
    if (results[i].non_finite_outputs > 0)
      throw WorkError(
          "the plugin '{}' gives NaN or infinite samples at {} Hz, so it cannot be measured; try other "
          "settings",
          plugin_->name(), rate_hz() * settings[i].oversample);
  if (const double limit_hz = adaa::passband_hz(rate_hz());
      (reader_ || plugin_) && limit_hz < 0.99 * highest_counted_hz)
    report(
        fmt::format("at this rate, aliasing above {:.0f} Hz cannot be split off, so it may be worse and more "
                    "audible than the figures say",
                    limit_hz));
  return results;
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

std::string subject_of(const Patch& patch, const TestSignal& signal) {
  return fmt::format("{}, drive {} dB, on {}",
                     signal.plugin() ? fmt::format("{} ({})", one_line(signal.plugin()->name()),
                                                   name_of(signal.plugin()->type->entry.format))
                                     : patch.curve_name(),
                     patch.sound.drive_db, signal.description());
}

void fail_requirement(const std::string& reason) {
  flush_results();
  throw UnmetError("--require is not met: {}", reason);
}

Json to_json(const Measurement& measurement, const Json& own_keys) {
  const auto number = [](std::optional<double> value) {
    return value ? Json(std::round(*value * 1e6) / 1e6 + 0.0) : Json();
  };
  const auto& ratio = measurement.ratio;
  Json object{{"snr_db", number(ratio ? std::optional(ratio->db) : std::nullopt)},
              {"at_floor", ratio && ratio->bound == Ratio::Bound::better_than},
              {"worse_than", ratio && ratio->bound == Ratio::Bound::worse_than},
              {"freq_hz", measurement.freq_hz ? Json(*measurement.freq_hz) : Json()},
              {"thd_percent", number(measurement.thd_percent)},
              {"latency_samples", number(measurement.latency_samples)},
              {"gain_10k_db", number(measurement.gain_10k_db)}};
  object.update(own_keys);
  const auto& audibility = measurement.audibility;
  const auto verdict = measurement.verdict();
  object["nmr_db"] = audibility ? number(audibility->nmr_db) : Json();
  object["worst_band_db"] = audibility ? number(audibility->worst_band_db) : Json();
  object["audibility"] = verdict ? Json(name_of(*verdict)) : Json();
  object["floor_db"] = number(measurement.floor_db);
  return object;
}

std::string figure(std::optional<double> value, int digits, const std::string& unit) {
  if (!value) return "-";
  const double steps = std::pow(10, digits);
  return fmt::format("{:.{}f}{}", std::round(*value * steps) / steps + 0.0, digits, unit);
}

std::string figure(const std::optional<Ratio>& ratio) { return ratio ? ratio->text() : "no signal"; }

}  // namespace aliascope::cli
