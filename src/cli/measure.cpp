// aliascope measure: the figures of one setting.
#include "base/errors.hpp"
#include "base/text.hpp"
#include "cli/commands.hpp"
#include "cli/measuring.hpp"

namespace aliascope::cli {

namespace {

void measure(const MeasureOptions& options) {
  const Patch patch = options.patch.resolve();
  TestSignal signal(options, patch);
  const Measurement result = signal.measure(patch.sound);
  if (const std::string limit = flatten_limit(patch.sound, signal.rate_hz()); !limit.empty()) report(limit);
  if (options.json) return fmt::print("{}", to_text(to_json(result)));
  if (options.csv) return fmt::print("{}", to_csv(Json::array({to_json(result)})));

  TextRows rows{{"signal to aliasing", figure(result.ratio)}};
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
  fmt::print("{}", aligned(rows, 2));
}

}  // namespace

void add_measure(Command command) {
  const auto options = std::make_shared<MeasureOptions>();
  options->add_to(command);
  command.action([options] { measure(*options); });
}

}  // namespace aliascope::cli
