// Stands in front of the C library's functions, which is why it cannot run under a sanitizer.
#include "realtime/guard.hpp"

#include <cxxabi.h>
#include <dlfcn.h>
#include <gtest/gtest.h>
#include <pthread.h>
#include <semaphore.h>
#include <unistd.h>

namespace {

thread_local bool watching = false;
thread_local const char* first_violation = nullptr;

void note(const char* name) {
  if (watching && first_violation == nullptr) first_violation = name;
}

}  // namespace

// NOLINTBEGIN(bugprone-macro-parentheses, readability-inconsistent-declaration-parameter-name)
#define FORBID_ALLOCATOR(Result, name, parameters, arguments) \
  extern "C" Result __libc_##name parameters;                 \
  extern "C" Result name parameters {                         \
    note(#name);                                              \
    return __libc_##name arguments;                           \
  }
#define FORBID(Result, name, parameters, arguments)                                   \
  extern "C" Result name parameters {                                                 \
    note(#name);                                                                      \
    return reinterpret_cast<Result(*) parameters>(dlsym(RTLD_NEXT, #name)) arguments; \
  }

FORBID_ALLOCATOR(void*, malloc, (size_t size), (size))
FORBID_ALLOCATOR(void*, calloc, (size_t count, size_t size), (count, size))
FORBID_ALLOCATOR(void*, realloc, (void* old, size_t size), (old, size))
FORBID_ALLOCATOR(void, free, (void* memory), (memory))
FORBID(void*, aligned_alloc, (size_t alignment, size_t size), (alignment, size))
FORBID(int, posix_memalign, (void** memory, size_t alignment, size_t size), (memory, alignment, size))
FORBID(int, pthread_mutex_lock, (pthread_mutex_t * mutex), (mutex))
FORBID(int, pthread_rwlock_rdlock, (pthread_rwlock_t * lock), (lock))
FORBID(int, pthread_rwlock_wrlock, (pthread_rwlock_t * lock), (lock))
FORBID(int, __cxa_guard_acquire, (__cxxabiv1::__guard * guard), (guard))
FORBID(int, sem_wait, (sem_t * semaphore), (semaphore))
FORBID(int, sched_yield, (), ())
FORBID(int, nanosleep, (const timespec* time, timespec* left), (time, left))
FORBID(ssize_t, read, (int file, void* bytes, size_t count), (file, bytes, count))
FORBID(ssize_t, write, (int file, const void* bytes, size_t count), (file, bytes, count))
// NOLINTEND(bugprone-macro-parentheses, readability-inconsistent-declaration-parameter-name)

std::string support::realtime_violation(const std::function<void()>& work) {
  testing::internal::CaptureStdout();
  testing::internal::CaptureStderr();
  first_violation = nullptr;
  watching = true;
  work();
  watching = false;
  const std::string printed = testing::internal::GetCapturedStdout() + testing::internal::GetCapturedStderr();
  if (first_violation != nullptr) return first_violation;
  return printed.empty() ? "" : "print";
}
