#include <cstdlib>

#include "base/errand.hpp"
#include "base/errors.hpp"
#include "base/platform.hpp"
#include "base/report.hpp"
#include "cli/commands.hpp"
#include "cli/table.hpp"
#include "devices/stream.hpp"

namespace aliascope::cli {
namespace {

void define_commands(Command program) {
  add_render(program.subcommand("render", "Process a sound file"));
  add_measure(program.subcommand("measure", "Measure the aliasing on a sine or a file"));
  add_compare(program.subcommand("compare", "Measure every method at every oversampling factor"));
  add_devices(program.subcommand("devices", "List the sound devices"));
  add_export(program.subcommand("export", "Write a method on a curve as a C++ header"));
  add_play(program);
}

int run(int argc, const char* const* argv) {
  try {
    parse_and_run(argc, argv, define_commands);
    flush_results();
    return 0;
  } catch (const UnmetError& error) {
    report(error.what());
    return UnmetError::exit_status;
  } catch (const UsageError& error) {
    report(error.what());
    return UsageError::exit_status;
  } catch (const std::exception& error) {
    report(error.what());
    return WorkError::exit_status;
  }
}

}  // namespace
}  // namespace aliascope::cli

int main(int argc, char** argv) {
  aliascope::platform::catch_stop_signals();
  aliascope::silence_audio_libraries();
  const int status = aliascope::cli::run(argc, argv);
  // The audio libraries' exit handlers would wait for, or pull the ground from, a call that hangs.
  if (aliascope::running_errands > 0) std::_Exit(status);
  return status;
}
