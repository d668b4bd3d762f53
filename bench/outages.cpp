// Takes the sound server from under the real binary, and times how soon it says so and how soon it quits.
// Run it through scripts/outages.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <nlohmann/json.hpp>
#include <optional>

#include "end_to_end/desktop.hpp"
#include "end_to_end/servers.hpp"
#include "support/sound_files.hpp"

namespace {

using namespace support;

constexpr double most_seconds_to_notice = 1, most_seconds_to_quit = 2;

enum class Moment { at_once, while_reopening, before_the_start };

struct Outage {
  const char* name;
  int blow;  // a signal for the server, or 0
  Moment quit;
};

constexpr std::array outages{Outage{"is well", 0, Moment::at_once},
                             Outage{"has just died", SIGKILL, Moment::at_once},
                             Outage{"has just frozen", SIGSTOP, Moment::at_once},
                             Outage{"is dead", SIGKILL, Moment::while_reopening},
                             Outage{"is frozen", SIGSTOP, Moment::while_reopening},
                             Outage{"was frozen at the start", SIGSTOP, Moment::before_the_start}};

enum class Request { ctrl_c, terminate, close_window };

struct Times {
  double to_notice = 0, to_quit = 0;
};

double seconds_for(const std::function<void()>& work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

void check(bool condition, const std::string& problem, const Child& child) {
  if (!condition) throw std::runtime_error(problem + ": " + child.err());
}

double time_quitting(Child& child, Request request) {
  const unsigned long window = request == Request::close_window ? Desktop::window() : 0;
  return seconds_for([&] {
    if (window != 0)
      x11::ask_to_close(window);
    else
      child.signal(request == Request::ctrl_c ? SIGINT : SIGTERM);
    check(child.wait(std::chrono::seconds(10)).status == 0, "it did not quit", child);
  });
}

template <class Server>
Times time_outage(const char* api, const Outage& outage, Request request, Desktop& desktop) {
  const TempFolder folder;
  const std::string take = folder / "take.wav";
  const Arguments arguments{"--api", api, "--json", "--record", take};
  const bool plays = outage.quit != Moment::before_the_start;
  Server server;
  if (!plays) server.signal(outage.blow);
  std::optional<Child> headless;
  Child& child = request == Request::close_window
                     ? desktop.launch(arguments)
                     : headless.emplace(app(arguments + Arguments{"--headless"}));
  if (plays) {
    check(eventually([&] { return read_bytes(take).size() > 100000; }), "it did not play", child);
    server.signal(outage.blow);
  }
  Times times;
  if (outage.quit == Moment::while_reopening)
    times.to_notice = seconds_for([&] { check(child.says("has stopped"), "it did not notice", child); });
  if (outage.quit != Moment::at_once) sleep_seconds(1);
  times.to_quit = time_quitting(child, request);
  if (plays)
    check(nlohmann::json::parse(child.out())["frames"] == read_sound(take).samples.size(),
          "the recording is not whole", child);
  return times;
}

template <class Server>
void print_outages(const char* api, Desktop& desktop) {
  for (const Outage& outage : outages) {
    fmt::print("{:32}", fmt::format("{} {}", api, outage.name));
    Times worst;
    for (const Request request : {Request::ctrl_c, Request::terminate, Request::close_window}) {
      const Times times = time_outage<Server>(api, outage, request, desktop);
      worst = {std::max(worst.to_notice, times.to_notice), std::max(worst.to_quit, times.to_quit)};
      fmt::print("{:9.2f}", times.to_quit);
    }
    const bool met = worst.to_notice <= most_seconds_to_notice && worst.to_quit <= most_seconds_to_quit;
    fmt::print("{:>9}  {}\n", worst.to_notice > 0 ? fmt::format("{:.2f}", worst.to_notice) : "",
               met ? "met" : "MISSED");
    std::fflush(stdout);
  }
}

}  // namespace

int main() try {
  const TempFolder home;
  cut_off_from_user(home);
  Desktop desktop;
  fmt::print("Seconds to quit, at most {}, and to notice, at most {}.\n", most_seconds_to_quit,
             most_seconds_to_notice);
  fmt::print("{:32}{:>9}{:>9}{:>9}{:>9}\n", "the server", "Ctrl-C", "SIGTERM", "closing", "notice");
  print_outages<PulseServer>("pulse", desktop);
  print_outages<JackServer>("jack", desktop);
} catch (const std::exception& error) {
  fmt::print(stderr, "\n{}\n", error.what());
  return 1;
}
