// The little that the commands need of CLI11, whose header is too slow to compile in each of them.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "adaa/settings.hpp"

namespace CLI {
class App;
}

namespace aliascope::cli {

class Command {
 public:
  explicit Command(CLI::App& app) : app_(&app) {}

  Command subcommand(const std::string& name, const std::string& summary);

  // The heading in --help of the options that follow.
  void group(const std::string& heading);

  // `take` may throw a UsageError. Given twice, the last value counts.
  void option(const std::string& name, const std::string& placeholder, const std::string& help,
              const std::function<void(const std::string&)>& take);
  void repeatable(const std::string& name, const std::string& placeholder, const std::string& help,
                  std::vector<std::string>& values);
  void text(const std::string& name, const std::string& placeholder, const std::string& help,
            std::string& value);
  void number(const std::string& name, const std::string& placeholder, const std::string& help,
              adaa::Range range, std::optional<double>& value);
  void whole_number(const std::string& name, const std::string& placeholder, const std::string& help,
                    adaa::Range range, unsigned& value);
  void choice(const std::string& name, const std::vector<std::string>& choices, const std::string& help,
              const std::function<void(std::size_t index)>& take);
  void flag(const std::string& name, const std::string& help, bool& value);

  // --NAME and --no-NAME.
  void toggle(const std::string& name, const std::string& help, const std::function<void(bool)>& take);
  void positional(const std::string& name, const std::string& help, std::string& value, bool required = true);

  // What to do if this command, and none below it, was called.
  void action(const std::function<void()>& run);

 private:
  CLI::App* app_;
};

// Builds the commands with `define`, parses the arguments and runs the one that was called.
void parse_and_run(const std::vector<std::string>& arguments, const std::function<void(Command)>& define);

}  // namespace aliascope::cli
