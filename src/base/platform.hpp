// Everything that depends on the operating system. A port replaces platform_linux.cpp.
#pragma once

#include <filesystem>

namespace aliascope::platform {

// After this, Ctrl-C, SIGTERM and SIGHUP only set the flag that stop_requested() reads.
void catch_stop_signals();
bool stop_requested();

// Waits until the file's contents are on the disk. Returns false, with errno set, if they are not.
bool sync_to_disk(const std::filesystem::path& path);

bool standard_error_is_terminal();

std::filesystem::path home_folder();

// The program's own folder for settings, which may not exist yet.
std::filesystem::path config_folder();

// The user's folder for music or, if there is none, the home folder.
std::filesystem::path music_folder();

}  // namespace aliascope::platform
