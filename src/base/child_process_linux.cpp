#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <cstring>

#include "base/child_process.hpp"

namespace aliascope {

ChildProcess::ChildProcess(const std::vector<std::string>& command, Streams streams) {
  std::vector<char*> words;
  words.reserve(command.size() + 1);
  for (const std::string& word : command) words.push_back(const_cast<char*>(word.c_str()));
  words.push_back(nullptr);
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  int target = 0;
  for (std::FILE* file : {streams.in, streams.out, streams.err}) {
    if (file != nullptr)
      posix_spawn_file_actions_adddup2(&actions, fileno(file), target++);
    else
      posix_spawn_file_actions_addopen(&actions, target++, "/dev/null", O_RDWR, 0);
  }
  if (streams.in != nullptr && streams.in != stdin)
    lseek(fileno(streams.in), 0, SEEK_SET);  // stdio may have read ahead
  if (pid_t id = 0; posix_spawnp(&id, words[0], &actions, nullptr, words.data(), environ) == 0) handle_ = id;
  posix_spawn_file_actions_destroy(&actions);
}

ChildProcess::~ChildProcess() {
  if (!started() || status()) return;
  kill(static_cast<pid_t>(handle_), SIGKILL);
  waitpid(static_cast<pid_t>(handle_), nullptr, 0);
}

std::optional<int> ChildProcess::status() {
  if (int raw = 0; !status_ && started() && waitpid(static_cast<pid_t>(handle_), &raw, WNOHANG) != 0)
    status_ = WIFEXITED(raw) ? WEXITSTATUS(raw) : -WTERMSIG(raw);
  return status_;
}

std::string ChildProcess::cause_of(int status) { return strsignal(-status); }

}  // namespace aliascope
