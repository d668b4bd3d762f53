#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace aliascope {

std::string lower_case(std::string_view text);
std::string_view trimmed(std::string_view text);

// Control characters become spaces, so that a user's text cannot break a line or drive a terminal.
std::string one_line(std::string_view text);

// At most `limit` bytes of it, and "..." for the rest. Bytes that are not UTF-8 become '?'.
std::string shortened(std::string_view text, std::size_t limit);

// Bytes that are not UTF-8 become U+FFFD, the replacement character.
std::string as_valid_utf8(std::string_view text);

// Half of a surrogate pair becomes U+FFFD too.
std::string utf8_from(std::u16string_view text);

// With a capital and a full stop.
std::string sentence(std::string_view message);

// "a, b or c"
std::string list_of_choices(const std::vector<std::string>& choices);

// "3:07"
std::string minutes_and_seconds(double seconds);

// A finite number and nothing else, whatever the locale.
std::optional<double> parse_number(std::string_view text);

}  // namespace aliascope
