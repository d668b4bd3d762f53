#pragma once

#include <string>
#include <string_view>

namespace aliascope::formula {

// Throws a UsageError if an exported class cannot have this name.
void check_class_name(const std::string& name, bool is_chain);

// "my fuzz" gives "MyFuzz"; "Shaper" if no name can be made of it.
std::string class_name_from(std::string_view words);

}  // namespace aliascope::formula
