// aliascope measure: the figures of one setting.
#include <fmt/core.h>
#include "base/report.hpp"
#include "cli/commands.hpp"
#include "cli/measuring.hpp"
#include "files/atomic_file.hpp"
#include "offline/masking_plot.hpp"

namespace aliascope::cli {

namespace {

std::string verdict_in_words(const Measurement& result, double spl_db) {
  const auto verdict = result.verdict();
  return verdict ? fmt::format("{} ({})", name_of(*verdict), estimate_at(spl_db)) : "no signal";
}

std::string figures_table(const Measurement& result, const TestSignal& signal, double spl_db) {
  TextRows rows{{"signal to aliasing", figure(result.ratio)}};
  if (result.ratio && result.audibility) {
    const bool rough = result.ratio->bound == Ratio::Bound::worse_than;
    rows.push_back({"audibility", verdict_in_words(result, spl_db)});
    rows.push_back(
        {"noise to mask", fmt::format("{}, worst band {}{}", figure(result.audibility->nmr_db, 1, " dB"),
                                      figure(result.audibility->worst_band_db, 1, " dB"),
                                      rough ? " (rough: there is too much aliasing to split off)" : "")});
  }
  if (result.freq_hz) {
    rows.push_back({"frequency", figure(result.freq_hz, 1, " Hz")});
    rows.push_back({"THD", figure(result.thd_percent, 3, " %") + " (only harmonics below 20 kHz count)"});
  }
  if (signal.ends_on_step() && !result.counts_steps)
    rows.push_back({"not counted", "the last few ms, since the file ends in mid-sound"});
  rows.push_back({"latency", fmt::format("{} sample{} ({:.2f} ms)", result.latency_samples,
                                         result.latency_samples == 1 ? "" : "s",
                                         1000 * result.latency_samples / signal.rate_hz())});
  rows.push_back({"gain at 10 kHz", figure(result.gain_10k_db, 2, " dB")});
  return aligned(rows, 2);
}

void measure(const MeasureOptions& options) {
  const Patch patch = options.patch.resolve();
  const double spl_db = patch.listening.spl_db;
  TestSignal signal(options, patch);
  options.check_plot_is_writable();
  const Measurement result = signal.measure({&patch.sound, 1}).front();
  if (const std::string limit = flatten_limit(patch.sound, signal.rate_hz()); !limit.empty()) report(limit);
  if (!options.plot.empty())
    write_file(options.plot, masking_plot(result, "Aliasing: " + verdict_in_words(result, spl_db),
                                          fmt::format("{} at {}×, {}", adaa::info(patch.sound.method).name,
                                                      patch.sound.oversample, subject_of(patch, signal))));

  if (options.json)
    print_result("{}", to_text(to_json(result)));
  else if (options.csv)
    print_result("{}", to_csv(Json::array({to_json(result)})));
  else
    print_result("{}", figures_table(result, signal, spl_db));

  const auto& goal = options.required;
  if (!goal || goal->is_met_by(result)) return;
  if (!result.ratio) fail_requirement("there is no signal to measure");
  fail_requirement(
      fmt::format("it asks for a setting that {}, and this one is {}; 'aliascope compare' shows the others",
                  goal->text(spl_db), goal->figures_of(result)));
}

}  // namespace

void add_measure(Command command) {
  const auto options = std::make_shared<MeasureOptions>();
  command.text("--plot", "OUT.svg", "Plot the clean spectrum, the aliasing and the masking threshold",
               options->plot);
  options->add_to(command);
  command.action([options] { measure(*options); });
}

}  // namespace aliascope::cli
