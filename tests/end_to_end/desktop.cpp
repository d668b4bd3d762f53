#include "end_to_end/desktop.hpp"

#include <cstdlib>
#include <sstream>
#include <utility>

namespace support {

Desktop::Desktop(int width, int height)
    : server_({"Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-noreset", "-fbdir", folder_.path(), "-screen",
               "0", std::to_string(width) + "x" + std::to_string(height) + "x24"}) {
  if (!eventually([&] { return server_.out().ends_with('\n'); }))
    throw std::runtime_error("Xvfb did not start");
  setenv("DISPLAY", (":" + std::to_string(std::stoi(server_.out()))).c_str(), 1);
  setenv("ALIASCOPE_CONTROL_MAP", map_path_.c_str(), 1);
}

Child& Desktop::launch(const Arguments& arguments, const std::string& folder) {
  app_.reset();
  if (!shows(rgb::panel, {0, 0, 900, 600}, 0, 0)) throw std::runtime_error("the old window stays");
  std::filesystem::remove(map_path_);
  app_.emplace(app(arguments), folder);
  if (!shows(rgb::panel, {0, 0, 900, 600}, 50000)) throw std::runtime_error("no window: " + app_->err());
  return *app_;
}

void Desktop::xdotool(const Arguments& arguments) { run_program(Arguments{"xdotool"} + arguments); }

long Desktop::frames_drawn() const { return std::strtol(read_bytes(map_path_).c_str(), nullptr, 10); }

// A software renderer is slow, and an idle window draws nothing, so this waits only so long.
void Desktop::let_window_catch_up() const {
  const long enough = frames_drawn() + 3;
  eventually([&] { return frames_drawn() >= enough; }, std::chrono::seconds(1));
}

std::optional<PixelBox> Desktop::find(const std::string& name) const {
  std::istringstream map(read_bytes(map_path_));
  std::optional<PixelBox> found;  // the last, which is drawn on top
  PixelBox place{};
  std::string rest;
  std::getline(map, rest);
  while (map >> place.left >> place.top >> place.right >> place.bottom && std::getline(map, rest))
    if (rest == " control " + name) found = place;
  return found;
}

PixelBox Desktop::box(const std::string& name) const {
  std::optional<PixelBox> found;
  if (!eventually([&] { return (found = find(name)).has_value(); }))
    throw std::runtime_error("no control '" + name + "' among:\n" + read_bytes(map_path_));
  return *found;
}

std::string Desktop::texts() const {
  std::istringstream map(read_bytes(map_path_));
  std::string all;
  for (std::string line; std::getline(map, line);)
    if (const std::size_t kind = line.find(" text "); kind != std::string::npos)
      all += line.substr(kind + 6) + '\n';
  return all;
}

bool Desktop::says(const std::string& words) const {
  return eventually([&] { return texts().find(words) != std::string::npos; });
}

void Desktop::click(const std::string& name, int button) const { click(box(name), button); }

void Desktop::click(PixelBox place, int button) const {
  const std::string which = std::to_string(button);
  const Arguments move{"mousemove", std::to_string((place.left + place.right) / 2),
                       std::to_string((place.top + place.bottom) / 2)};
  for (const Arguments& step : {move, {"mousedown", which}, {"mouseup", which}}) {
    xdotool(step);
    let_window_catch_up();
  }
}

void Desktop::type(const std::string& line) const {
  for (const Arguments& step : {Arguments{"type", "--delay", "20", "--", line}, {"key", "Return"}}) {
    xdotool(step);
    let_window_catch_up();
  }
}

unsigned long Desktop::window() {
  return std::stoul(run_program({"xdotool", "search", "--name", "Aliascope"}).out);
}

// Xvfb keeps the screen in a file: a big-endian XWD header, a palette, then 32-bit pixels.
int Desktop::count(std::uint32_t colour, PixelBox region) const {
  const std::string dump = read_bytes(folder_ / "Xvfb_screen0");
  const auto byte = [&](std::size_t at) -> std::uint32_t { return static_cast<unsigned char>(dump.at(at)); };
  const auto field = [&](std::size_t i) {
    return byte(4 * i) << 24 | byte(4 * i + 1) << 16 | byte(4 * i + 2) << 8 | byte(4 * i + 3);
  };
  const std::size_t pixels = field(0) + 12 * field(19), row = field(12);
  int found = 0;
  for (std::size_t y = region.top; std::cmp_less(y, region.bottom); ++y) {
    for (std::size_t x = region.left; std::cmp_less(x, region.right); ++x) {
      const std::size_t at = pixels + y * row + 4 * x;
      found += (byte(at + 2) << 16 | byte(at + 1) << 8 | byte(at)) == colour ? 1 : 0;
    }
  }
  return found;
}

bool Desktop::shows(std::uint32_t colour, PixelBox region, int least, int most) const {
  return eventually([&] {
    const int found = count(colour, region);
    return found >= least && found <= most;
  });
}

int Desktop::settled_count(std::uint32_t colour, PixelBox region) const {
  int last = -1;
  eventually([&] {
    sleep_seconds(0.7);
    const int before = std::exchange(last, count(colour, region));
    return before >= 0 && 50 * std::abs(last - before) <= last;
  });
  return last;
}

}  // namespace support
