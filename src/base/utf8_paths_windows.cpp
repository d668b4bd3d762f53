// Makes std::filesystem::path read a std::string as UTF-8, which is how it writes one.
//
// GCC 12's library reads it with mbrtowc, in a locale that cannot be set to UTF-8, so that a name such as
// "é.wav" changed on every trip through a path. The linker sends those calls here instead (--wrap=mbrtowc).
#include <cwchar>

#include "base/windows_api.hpp"

// NOLINTNEXTLINE(bugprone-reserved-identifier): the linker chooses the name
extern "C" std::size_t __wrap_mbrtowc(wchar_t* to, const char* from, std::size_t size,
                                      std::mbstate_t* state) {
  // A character of four bytes becomes two wchar_t. Each call yields one, and the second waits in the state.
  if (*state != 0) {
    *to = static_cast<wchar_t>(*state);
    *state = 0;
    return 2;
  }
  const auto lead = static_cast<unsigned char>(*from);
  const std::size_t length = lead < 0xC0 ? 1 : lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
  wchar_t units[2]{};
  if (length > size ||
      MultiByteToWideChar(CP_UTF8, MB_ERR_INVALID_CHARS, from, static_cast<int>(length), units, 2) == 0) {
    *to = L'\uFFFD';
    return 1;
  }
  *to = units[0];
  *state = units[1];
  return lead == 0 ? 0 : length == 4 ? 2 : length;
}
