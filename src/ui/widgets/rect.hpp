#pragma once

#include <imgui.h>

namespace aliascope::ui {

struct Rect {
  ImVec2 min, max;

  [[nodiscard]] float width() const { return max.x - min.x; }
  [[nodiscard]] float height() const { return max.y - min.y; }
  [[nodiscard]] ImVec2 size() const { return {width(), height()}; }
  [[nodiscard]] ImVec2 centre() const { return {(min.x + max.x) / 2, (min.y + max.y) / 2}; }

  // Each removes a strip from one side and returns it.
  Rect cut_left(float length) { return {{(min.x += length) - length, min.y}, {min.x, max.y}}; }
  Rect cut_top(float length) { return {{min.x, (min.y += length) - length}, {max.x, min.y}}; }
  Rect cut_right(float length) { return {{max.x -= length, min.y}, {max.x + length, max.y}}; }
  Rect cut_bottom(float length) { return {{min.x, max.y -= length}, {max.x, max.y + length}}; }
};

inline Rect last_item_area() { return {ImGui::GetItemRectMin(), ImGui::GetItemRectMax()}; }

}  // namespace aliascope::ui
