// Each function adds one command, with its options and the callback that runs it.
#pragma once

#include "cli/parser.hpp"

namespace aliascope::cli {

void add_play(Command command);
void add_render(Command command);
void add_measure(Command command);
void add_compare(Command command);
void add_devices(Command command);
void add_export(Command command);
void add_plugins(Command command);
void add_probe(Command command);

}  // namespace aliascope::cli
