// For the files of Windows alone. Its own texts are UTF-16, and ours are UTF-8.
#pragma once

#include <io.h>
#include <windows.h>

#include <cstdio>
#include <string>

namespace aliascope::platform {

inline std::wstring to_utf16(std::string_view text) {
  std::wstring wide(text.size(), L'\0');
  const auto size = static_cast<int>(text.size());
  wide.resize(MultiByteToWideChar(CP_UTF8, 0, text.data(), size, wide.data(), size));
  return wide;
}

inline std::string to_utf8(std::wstring_view wide) {
  std::string text(3 * wide.size(), '\0');
  text.resize(WideCharToMultiByte(CP_UTF8, 0, wide.data(), static_cast<int>(wide.size()), text.data(),
                                  static_cast<int>(text.size()), nullptr, nullptr));
  return text;
}

// NOLINTNEXTLINE(performance-no-int-to-ptr): a handle points to nothing
inline HANDLE as_handle(std::intptr_t number) { return reinterpret_cast<HANDLE>(number); }
inline HANDLE handle_of(std::FILE* file) { return as_handle(_get_osfhandle(_fileno(file))); }

// The system's words for an error code, or else its number.
std::string system_message(DWORD code);

}  // namespace aliascope::platform
