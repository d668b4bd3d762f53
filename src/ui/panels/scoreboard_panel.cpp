#include "ui/panels/scoreboard_panel.hpp"

#include <fmt/core.h>
#include <algorithm>
#include <array>

namespace aliascope::ui {

namespace {

constexpr std::array method_labels{"1  Off", "2  First order", "3  Second order", "4  Triangular"};
static_assert(method_labels.size() == adaa::method_count, "give each method a label, in the order of Method");

float row_height() { return px(ImGui::GetIO().DisplaySize.y < px(700) ? 19 : 23); }

struct Columns {
  Rect name, cost, treble, ratio;

  explicit Columns(Rect row)
      : name(row.cut_left(px(112))), cost(row.cut_right(px(70))), treble(row.cut_right(px(64))), ratio(row) {}
};

void cell(const Rect& area, float side, const std::string& words, ImU32 colour) {
  text_at({std::lerp(area.min.x, area.max.x, side), area.centre().y}, {side, 0.5F}, words, colour,
          fonts().small);
}

void draw_ratio(Rect area, const std::optional<Ratio>& ratio, bool chosen, ImU32 colour) {
  if (!ratio) return cell(area, 0, "no signal", colour::dim);
  const auto share = static_cast<float>(ratio->db / Ratio::measurable_db.max);
  const Rect bar = area.cut_left(std::round(px(2) + share * std::max(area.width() - px(62), 0.0F)));
  ImGui::GetWindowDrawList()->AddRectFilled({bar.min.x, bar.min.y + px(3)}, {bar.max.x, bar.max.y - px(3)},
                                            chosen ? colour::selected : colour::naive_alias, px(2));
  area.cut_left(px(5));
  const char* const sign = ratio->bound == Ratio::Bound::better_than ? ">" : "<";
  cell(area, 0,
       ratio->bound == Ratio::Bound::none ? ratio->text() : fmt::format("{} {:.0f} dB", sign, ratio->db),
       colour);
}

}  // namespace

float scoreboard_height() { return px(26) + (method_labels.size() + 1) * row_height(); }

void draw_scoreboard(Rect area, const Monitor& monitor, adaa::Method& chosen) {
  ImGui::SetCursorScreenPos(area.cut_top(px(26)).min);
  heading("Methods on this signal");
  tooltip(
      "A longer bar is less aliasing. The price is treble, shown as the gain of a small 10 kHz signal, and "
      "time, measured now on this computer.");
  const Columns titles(area.cut_top(row_height()));
  cell(titles.ratio, 0, titles.ratio.width() > px(110) ? "signal to aliasing" : "ratio", colour::dim);
  cell(titles.treble, 1, "at 10 kHz", colour::dim);
  cell(titles.cost, 1, "ns/sample", colour::dim);
  for (const auto& entry : adaa::methods()) {
    const char* const label = method_labels[static_cast<std::size_t>(entry.method)];
    const Rect row = area.cut_top(row_height());
    ImGui::SetCursorScreenPos(row.min);
    if (ImGui::InvisibleButton(label, row.size())) chosen = entry.method;
    const ImU32 colour = entry.method == chosen || ImGui::IsItemHovered() ? colour::text : colour::dim;
    const Monitor::Lane& lane = monitor.lane(entry.method);
    const Columns columns(row);
    cell(columns.name, 0, label, colour);
    draw_ratio(columns.ratio, lane.meter.ratio(), entry.method == chosen, colour);
    cell(columns.treble, 1, lane.treble_db ? decimal(*lane.treble_db, 1) + " dB" : "–", colour);
    cell(columns.cost, 1, lane.cost_ns ? decimal(*lane.cost_ns, 1) : "–", colour);
  }
}

}  // namespace aliascope::ui
