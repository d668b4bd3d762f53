#pragma once

#include <cstdint>
#include <cstdio>
#include <optional>
#include <string>
#include <vector>

namespace aliascope {

// Another program, started without a shell. It is killed if it outlives this object.
class ChildProcess {
 public:
  // Open files for its standard streams. Null stands for the empty device; `in` is read from its start,
  // unless it is this program's own standard input.
  struct Streams {
    std::FILE *in = nullptr, *out = nullptr, *err = nullptr;
  };

  // The first word is looked for on the PATH, unless it is a path.
  ChildProcess(const std::vector<std::string>& command, Streams streams);
  ChildProcess(const ChildProcess&) = delete;
  ~ChildProcess();

  // False if there is no such program.
  [[nodiscard]] bool started() const { return handle_ != 0; }

  // Nothing while it runs; then its exit status, or minus the signal that ended it.
  std::optional<int> status();

  // "Segmentation fault", for a status below 0.
  static std::string cause_of(int status);

 private:
  std::intptr_t handle_ = 0;
  std::optional<int> status_;
};

}  // namespace aliascope
