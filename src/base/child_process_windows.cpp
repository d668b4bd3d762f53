#include <io.h>

#include <array>
#include <filesystem>

#include "base/child_process.hpp"
#include "base/errors.hpp"
#include "base/platform.hpp"
#include "base/windows_api.hpp"

namespace aliascope {
namespace {

// A program gets one line, which it splits again. Backslashes are special only before a quotation mark.
std::wstring command_line(const std::vector<std::string>& command) {
  std::string line;
  for (const std::string& word : command) {
    line += line.empty() ? "\"" : " \"";
    std::size_t backslashes = 0;
    for (const char character : word) {
      if (character == '"') line.append(backslashes + 1, '\\');
      backslashes = character == '\\' ? backslashes + 1 : 0;
      line += character;
    }
    line.append(backslashes, '\\') += '"';
  }
  return platform::to_utf16(line);
}

// Beside our own program, or on the PATH. Windows would look in the current folder first, among the user's
// downloads.
std::wstring find_program(const std::string& name) {
  std::wstring program = platform::to_utf16(name);
  if (std::filesystem::path(program).has_parent_path()) return program;
  std::wstring folders = platform::own_path().parent_path().wstring();
  if (const wchar_t* const listed = _wgetenv(L"PATH")) folders.append(L";").append(listed);
  std::erase(folders, L'"');
  std::wstring found(32768, L'\0');
  found.resize(SearchPathW(folders.c_str(), program.c_str(), L".exe", static_cast<DWORD>(found.size()),
                           found.data(), nullptr));
  return found;
}

HANDLE inheritable_handle(std::FILE* file) {
  HANDLE copy = nullptr;
  if (file != nullptr && DuplicateHandle(GetCurrentProcess(), platform::handle_of(file), GetCurrentProcess(),
                                         &copy, 0, TRUE, DUPLICATE_SAME_ACCESS) != 0)
    return copy;
  SECURITY_ATTRIBUTES inherited{sizeof inherited, nullptr, TRUE};
  return CreateFileW(L"NUL", GENERIC_READ | GENERIC_WRITE, FILE_SHARE_READ | FILE_SHARE_WRITE, &inherited,
                     OPEN_EXISTING, 0, nullptr);
}

// The processes in this job are killed when ours ends, however it ends.
HANDLE job_of_children() {
  static const HANDLE job = [] {
    const HANDLE made = CreateJobObjectW(nullptr, nullptr);
    JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits{};
    limits.BasicLimitInformation.LimitFlags = JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE;
    SetInformationJobObject(made, JobObjectExtendedLimitInformation, &limits, sizeof limits);
    return made;
  }();
  return job;
}

}  // namespace

ChildProcess::ChildProcess(const std::vector<std::string>& command, Streams streams) {
  const std::wstring program = find_program(command[0]);
  if (program.empty()) return;
  std::array handles{inheritable_handle(streams.in), inheritable_handle(streams.out),
                     inheritable_handle(streams.err)};
  if (streams.in != nullptr && streams.in != stdin)
    _lseeki64(_fileno(streams.in), 0, SEEK_SET);  // stdio may have read ahead

  // It inherits these three alone. Any other file of ours could not be renamed while it runs.
  SIZE_T size = 0;
  InitializeProcThreadAttributeList(nullptr, 1, 0, &size);
  std::vector<char> attributes(size);
  STARTUPINFOEXW start{};
  start.lpAttributeList = reinterpret_cast<LPPROC_THREAD_ATTRIBUTE_LIST>(attributes.data());
  InitializeProcThreadAttributeList(start.lpAttributeList, 1, 0, &size);
  UpdateProcThreadAttribute(start.lpAttributeList, 0, PROC_THREAD_ATTRIBUTE_HANDLE_LIST, handles.data(),
                            sizeof handles, nullptr, nullptr);
  start.StartupInfo.cb = sizeof start;
  start.StartupInfo.dwFlags = STARTF_USESTDHANDLES;
  start.StartupInfo.hStdInput = handles[0];
  start.StartupInfo.hStdOutput = handles[1];
  start.StartupInfo.hStdError = handles[2];

  const DWORD flags =
      EXTENDED_STARTUPINFO_PRESENT | CREATE_SUSPENDED | (GetConsoleCP() == 0 ? DETACHED_PROCESS : 0);
  if (PROCESS_INFORMATION child{};
      CreateProcessW(program.c_str(), command_line(command).data(), nullptr, nullptr, TRUE, flags, nullptr,
                     nullptr, &start.StartupInfo, &child) != 0) {
    AssignProcessToJobObject(job_of_children(), child.hProcess);
    ResumeThread(child.hThread);
    CloseHandle(child.hThread);
    handle_ = reinterpret_cast<std::intptr_t>(child.hProcess);
  }
  DeleteProcThreadAttributeList(start.lpAttributeList);
  for (const HANDLE handle : handles) CloseHandle(handle);
}

ChildProcess::~ChildProcess() {
  if (!started()) return;
  const HANDLE process = platform::as_handle(handle_);
  if (!status() && TerminateProcess(process, 1) != 0) WaitForSingleObject(process, INFINITE);
  CloseHandle(process);
}

// The code of a crash has its top bit set, and so is below 0.
std::optional<int> ChildProcess::status() {
  const HANDLE process = platform::as_handle(handle_);
  if (DWORD code = 0; !status_ && started() && WaitForSingleObject(process, 0) == WAIT_OBJECT_0 &&
                      GetExitCodeProcess(process, &code) != 0)
    status_ = static_cast<int>(code);
  return status_;
}

std::string ChildProcess::cause_of(int status) {
  const auto code = static_cast<DWORD>(status);
  if (code == EXCEPTION_ACCESS_VIOLATION) return "Access violation";
  return code == EXCEPTION_STACK_OVERFLOW ? "Stack overflow" : fmt::format("exception {:#x}", code);
}

}  // namespace aliascope
