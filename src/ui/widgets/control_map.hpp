// Where each control and each text is on screen, so that tests and scripts can find them by name. If the
// variable ALIASCOPE_CONTROL_MAP names a file, that file is replaced after every frame. Its first line counts
// the frames; each other is "LEFT TOP RIGHT BOTTOM KIND NAME", where KIND is control or text.
#pragma once

#include <string_view>
#include "ui/widgets/rect.hpp"

namespace aliascope::ui {

// The last item. One in a group is called "GROUP/NAME".
void map_control(std::string_view name, std::string_view group = {});
void map_area(std::string_view name, Rect area);
void map_text(std::string_view words, Rect area);

// Call it once a frame is shown.
void publish_control_map();

}  // namespace aliascope::ui
