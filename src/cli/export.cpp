// aliascope export OUT.hpp: write a method on a curve as a C++ header.
#include "formula/export.hpp"
#include "base/text.hpp"
#include "cli/commands.hpp"
#include "cli/patch_options.hpp"
#include "files/atomic_file.hpp"

namespace aliascope::cli {

namespace {

struct ExportOptions {
  PatchOptions patch;
  std::string out, name = "Shaper";
};

}  // namespace

void add_export(Command command) {
  const auto options = std::make_shared<ExportOptions>();
  command.positional("OUT", "The header to write", options->out);
  options->patch.add_curve_options(command);
  options->patch.add(command, "method");
  command.text("--name", "CLASS", "The name of the class (default Shaper)", options->name);
  options->patch.add_preset(command);
  command.action([options] {
    const Patch patch = options->patch.resolve();
    write_file(options->out,
               formula::export_header(*patch.curve_as_formula(), patch.sound.method, options->name));
  });
}

}  // namespace aliascope::cli
