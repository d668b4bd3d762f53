#pragma once

#include <string_view>

#include "settings/patch.hpp"

namespace aliascope::ui {

// A labelled row for the setting of that name, built from the table of fields.
void field_control(std::string_view name, Patch& patch, bool enabled = true);

// A button, without a row, for a setting that is on or off.
void field_button(std::string_view name, Patch& patch, float width);

}  // namespace aliascope::ui
