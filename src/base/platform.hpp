// Everything that depends on the operating system. A port replaces platform_linux.cpp.
#pragma once

#include <cstdio>
#include <filesystem>

namespace aliascope::platform {

// After this, Ctrl-C, SIGTERM and SIGHUP only set the flag that stop_requested() reads.
void catch_stop_signals();
bool stop_requested();

// Waits until the file's contents are on the disk. Returns false, with errno set, if they are not.
bool sync_to_disk(const std::filesystem::path& path);

// Where results and messages go: standard output and standard error, as they were at the start.
std::FILE* results();
std::FILE* messages();
bool messages_go_to_terminal();

// From now on, whatever other code prints is thrown away, and only results() and messages() get out.
void discard_stray_output();

std::filesystem::path own_path();

// Ends this process when the one that started it ends.
void end_with_parent();

// For work that must never take time from the sound.
void lower_thread_priority();

std::filesystem::path home_folder();

// The program's own folder for settings, which may not exist yet.
std::filesystem::path config_folder();

// The user's folder for music or, if there is none, the home folder.
std::filesystem::path music_folder();

}  // namespace aliascope::platform
