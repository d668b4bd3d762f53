#include "ui/panels/banners.hpp"

#include <utility>
#include "base/text.hpp"

namespace aliascope::ui {

namespace {

// Returns the index of the button that was pressed, or -1.
int banner(Rect& area, const std::string& message, ImU32 colour,
           const std::vector<std::string>& buttons = {}) {
  const std::string words = sentence(shortened(message, 400));
  const float button_width = px(72), margin = px(10);
  const float buttons_width = static_cast<float>(buttons.size()) * (button_width + px(4));
  const float width = area.width() - 2 * margin - buttons_width;
  const Rect strip = area.cut_top(ImGui::CalcTextSize(words.c_str(), nullptr, false, width).y + px(14));
  area.cut_top(px(6));
  map_area("banner", strip);
  map_text(words, strip);
  ImDrawList& canvas = *ImGui::GetWindowDrawList();
  canvas.AddRectFilled(strip.min, strip.max, colour, px(4));
  canvas.AddText(nullptr, 0, {strip.min.x + margin, strip.min.y + px(7)}, colour::text, words.c_str(),
                 nullptr, width);
  int pressed = -1;
  for (int i = 0; i < std::ssize(buttons); ++i) {
    ImGui::SetCursorScreenPos(
        {strip.max.x - buttons_width + static_cast<float>(i) * (button_width + px(4)), strip.min.y + px(3)});
    if (toggle_button(buttons[i], false, button_width)) pressed = i;
  }
  return pressed;
}

}  // namespace

void Banners::draw(Rect& area, Session& session, const PlayerStatus& status) {
  if (!status.problem.empty()) banner(area, status.problem, colour::warning);
  if (session.asks_for_input()) {
    const int answer = banner(area,
                              "open the live input? A microphone near speakers will howl at this much drive; "
                              "use headphones, or turn the speakers down first",
                              colour::warning, {"Go live", "Cancel"});
    if (answer >= 0) session.answer_about_input(answer == 0);
  }

  const double ends = ImGui::GetTime() + 15;
  for (auto& notice : std::exchange(session.notices, {})) {
    // What one action has to say stands together.
    if (notice_ && notice_ends_ == ends && !notice_->message.empty() && !notice.message.empty())
      notice = {sentence(notice_->message) + " " + sentence(notice.message),
                notice_->is_failure || notice.is_failure};
    notice_ends_ = ends;
    notice_ = std::move(notice);
  }
  if (!notice_ || notice_->message.empty()) return;
  const bool closed =
      banner(area, notice_->message, notice_->is_failure ? colour::warning : colour::fill, {"Close"}) == 0;
  if (closed || (!notice_->is_failure && ImGui::GetTime() > notice_ends_)) notice_.reset();
}

}  // namespace aliascope::ui
