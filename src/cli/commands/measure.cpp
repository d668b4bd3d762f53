// aliascope measure: the figures of one setting.
#include <fmt/core.h>
#include "base/report.hpp"
#include "cli/commands.hpp"
#include "cli/measuring.hpp"

namespace aliascope::cli {

namespace {

void measure(const MeasureOptions& options) {
  const Patch patch = options.patch.resolve();
  TestSignal signal(options, patch);
  const Measurement result = signal.measure({&patch.sound, 1}).front();
  if (const std::string limit = flatten_limit(patch.sound, signal.rate_hz()); !limit.empty() && !patch.plugin)
    report(limit);
  TextRows more_rows;
  if (signal.ends_on_step() && !result.counts_steps)
    more_rows.push_back({"not counted", "the last few ms, since the file ends in mid-sound"});
  const std::string method = patch.plugin ? "" : fmt::format("{} ", adaa::info(patch.sound.method).name);
  present(result, options.results, patch.listening.spl_db, signal.rate_hz(),
          fmt::format("{}at {}×, {}", method, patch.sound.oversample, subject_of(patch, signal)), more_rows);
}

}  // namespace

void add_measure(Command command) {
  const auto options = std::make_shared<MeasureOptions>();
  command.text("--plot", "OUT.svg", "Plot the clean spectrum, the aliasing and the masking threshold",
               options->results.plot);
  options->add_to(command);
  command.action([options] { measure(*options); });
}

}  // namespace aliascope::cli
