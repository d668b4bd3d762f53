#pragma once

#include <string>
#include "live/session.hpp"

namespace aliascope::ui {

// The row that picks a curve and, for a formula, the row to type it in.
class CurveChooser {
 public:
  void draw(Session& session);

 private:
  void draw_menu(Session& session);
  void draw_text_box(Session& session);

  std::string typed_;
  std::shared_ptr<const formula::Formula> shown_;
  bool editing_ = false;
};

}  // namespace aliascope::ui
