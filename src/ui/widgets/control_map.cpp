#include "ui/widgets/control_map.hpp"

#include <fmt/core.h>
#include <cstdint>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <string>
#include "base/text.hpp"

namespace aliascope::ui {
namespace {

const char* const map_path = std::getenv("ALIASCOPE_CONTROL_MAP");
std::string map_lines;
std::uint64_t frames_shown = 0;

void add_line(const char* kind, std::string_view name, Rect area) {
  // What is scrolled out of view is not on screen.
  if (map_path == nullptr || !ImGui::IsRectVisible(area.min, area.max)) return;
  map_lines += fmt::format("{:.0f} {:.0f} {:.0f} {:.0f} {} {}\n", area.min.x, area.min.y, area.max.x,
                           area.max.y, kind, one_line(name));
}

}  // namespace

void map_control(std::string_view name, std::string_view group) {
  if (map_path == nullptr) return;
  // ImGui's mark for an identity that is not shown.
  if (const std::size_t mark = name.rfind("##"); mark != std::string_view::npos) name.remove_prefix(mark + 2);
  map_area(group.empty() ? std::string(name) : fmt::format("{}/{}", group, name), last_item_area());
}

void map_area(std::string_view name, Rect area) { add_line("control", name, area); }
void map_text(std::string_view words, Rect area) { add_line("text", words, area); }

void publish_control_map() {
  if (map_path == nullptr) return;
  const std::string draft = std::string(map_path) + ".new";  // a reader never sees half a file
  std::ofstream(draft, std::ios::binary) << ++frames_shown << '\n' << map_lines;
  std::error_code ignored;
  std::filesystem::rename(draft, map_path, ignored);
  map_lines.clear();
}

}  // namespace aliascope::ui
