// Numbers as people write them.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace aliascope {

// "A4", or "A4 +12 cents" if it is off the note and `with_cents`.
std::string note_name(double freq_hz, bool with_cents = true);

// A number that may carry its unit, a true minus sign or a decimal comma. With the unit Hz it may also be
// "1k", "2.5 kHz" or a note, such as "C#5". Nothing if it is none of these.
std::optional<double> parse_quantity(std::string_view text, std::string_view unit);

}  // namespace aliascope
