#include "cli/parser.hpp"

#include <CLI/CLI.hpp>
#include <cmath>
#include <cstdio>

#include "base/errors.hpp"
#include "base/text.hpp"

namespace aliascope::cli {
namespace {

double number_within(const std::string& name, const std::string& text, adaa::Range range, bool whole) {
  const auto number = parse_number(text);
  if (!number || *number < range.min || *number > range.max || (whole && *number != std::floor(*number)))
    throw UsageError("{} must be a {}number from {} to {}, not '{}'", name, whole ? "whole " : "", range.min,
                     range.max, text);
  return *number;
}

// A switch may be given a value, as in --flatten=off.
void refuse_other_values(CLI::Option* option, const std::string& name) {
  option->each([name](const std::string& given) {
    const auto number = parse_number(given);
    const std::vector<std::string> words{"true",  "on",  "yes", "enable",  "t", "y", "+",
                                         "false", "off", "no",  "disable", "f", "n", "-"};
    if (!(number && std::abs(*number) < 1e9 && given[0] != '.') &&
        std::count(words.begin(), words.end(), lower_case(given)) == 0)
      throw UsageError("{} is a switch, and '{}' is neither on nor off; give it alone", name,
                       shortened(given, 60));
  });
}

// Options before a command's name would be taken for the live ones, and silently do nothing.
void refuse_options_before_command(const CLI::App& app) {
  if (app.get_subcommands().empty()) return;
  for (const CLI::Option* option : app.get_options())
    if (option->count() > 0)
      throw UsageError("put {} after '{}'", option->get_name(), app.get_subcommands().front()->get_name());
}

}  // namespace

Command Command::subcommand(const std::string& name, const std::string& summary) {
  CLI::App& added = *app_->add_subcommand(name, summary)->group("Commands");
  added.option_defaults()->group("Options");
  return Command(added);
}

void Command::group(const std::string& heading) { app_->option_defaults()->group(heading); }

void Command::option(const std::string& name, const std::string& placeholder, const std::string& help,
                     const std::function<void(const std::string&)>& take) {
  app_->add_option_function<std::string>(name, take, help)->type_name(placeholder)->take_last();
}

void Command::repeatable(const std::string& name, const std::string& placeholder, const std::string& help,
                         std::vector<std::string>& values) {
  app_->add_option(name, values, help)->type_name(placeholder)->allow_extra_args(false);
}

void Command::text(const std::string& name, const std::string& placeholder, const std::string& help,
                   std::string& value) {
  option(name, placeholder, help, [name, &value](const std::string& given) {
    if (given.empty()) throw UsageError("{} must not be empty", name);
    value = given;
  });
}

void Command::number(const std::string& name, const std::string& placeholder, const std::string& help,
                     adaa::Range range, std::optional<double>& value) {
  option(name, placeholder, help, [name, range, &value](const std::string& given) {
    value = number_within(name, given, range, false);
  });
}

void Command::whole_number(const std::string& name, const std::string& placeholder, const std::string& help,
                           adaa::Range range, unsigned& value) {
  option(name, placeholder, help, [name, range, &value](const std::string& given) {
    value = static_cast<unsigned>(number_within(name, given, range, true));
  });
}

void Command::choice(const std::string& name, const std::vector<std::string>& choices,
                     const std::string& help, const std::function<void(std::size_t index)>& take) {
  option(name, "NAME", help + ": " + list_of_choices(choices), [=](const std::string& given) {
    const auto found = std::find(choices.begin(), choices.end(), lower_case(given));
    if (found == choices.end())
      throw UsageError("{} must be {}, not '{}'", name, list_of_choices(choices), given);
    take(found - choices.begin());
  });
}

void Command::flag(const std::string& name, const std::string& help, bool& value) {
  refuse_other_values(app_->add_flag(name, value, help), name);
}

void Command::toggle(const std::string& name, const std::string& help,
                     const std::function<void(bool)>& take) {
  const auto take_sign = [take](std::int64_t sign) { take(sign > 0); };
  refuse_other_values(app_->add_flag_function("--" + name + ",!--no-" + name, take_sign, help)->take_last(),
                      "--" + name);
}

void Command::positional(const std::string& name, const std::string& help, std::string& value,
                         bool required) {
  app_->add_option(name, value, help)->type_name("")->required(required);
}

void Command::action(const std::function<void()>& run) {
  app_->callback([app = app_, run] {
    if (app->get_parent() != nullptr) refuse_options_before_command(*app->get_parent());
    if (app->get_subcommands().empty()) run();
  });
}

void parse_and_run(const std::vector<std::string>& arguments, const std::function<void(Command)>& define) {
  CLI::App app("See, hear and measure the aliasing of waveshapers. With no command, play and look.",
               "aliascope");
  app.set_version_flag("--version", "aliascope " ALIASCOPE_VERSION, "Print the version and exit");
  app.allow_windows_style_options(false);  // or a path that begins with a slash is taken for one
  app.require_subcommand(0, 1);
  app.get_formatter()->column_width(28);
  define(Command(app));
  try {
    app.parse(std::vector(arguments.rbegin(), arguments.rend()));
  } catch (const CLI::CallForVersion& version) {
    std::puts(version.what());
  } catch (const CLI::Success&) {
    std::string help = app.help();
    for (std::size_t at = 0; (at = help.find("{false}")) != std::string::npos;) help.replace(at, 7, "");
    std::fputs(help.c_str(), stdout);
  } catch (const CLI::ParseError& error) {
    const auto called = app.get_subcommands();
    throw UsageError("{}; see 'aliascope {}--help'", error.what(),
                     called.empty() ? "" : called.front()->get_name() + " ");
  }
}

}  // namespace aliascope::cli
