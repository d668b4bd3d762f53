#pragma once

#include <cstddef>
#include <functional>

namespace aliascope {

// Calls work(index) for every index below `count`, on all cores, and returns when no thread is left. The
// highest index goes first, so put long tasks last. Ctrl-C, or a task that throws, ends it with an exception.
void for_each_in_parallel(std::size_t count, const std::function<void(std::size_t index)>& work);

// The same, but Ctrl-C does not end it.
void share_among_cores(std::size_t count, const std::function<void(std::size_t index)>& work);

// Throws a WorkError after Ctrl-C.
void throw_if_interrupted();

}  // namespace aliascope
