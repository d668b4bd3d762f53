// What a window manager or a file manager would do to the window, on the display of the test.
#pragma once

#include <string>

namespace support {

namespace x11 {

void ask_to_close(unsigned long window);
void set_minimised(unsigned long window, bool minimised);

// For programs that start afterwards.
void set_dots_per_inch(int dpi);

// Returns false if the window never asked for the file's name.
bool drop_file(unsigned long window, const std::string& path);

}  // namespace x11

}  // namespace support
