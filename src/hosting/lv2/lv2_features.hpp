// What an LV2 host offers one instance.
#pragma once

#include <lv2/log/log.h>
#include <lv2/options/options.h>
#include <lv2/urid/urid.h>
#include <lv2/worker/worker.h>
#include <array>
#include <atomic>
#include <vector>
#include "hosting/plugin_type.hpp"

namespace aliascope::hosting {

// The same in all instances. It may lock and allocate.
LV2_URID urid_of(const char* uri);
LV2_URID_Map* urid_map();

// Carries messages of any size from one thread to one other. It never allocates or waits.
class MessagePipe {
 public:
  bool write(std::uint32_t size, const void* data) noexcept;

  // Calls take(size, data) for each message that was there when it began.
  template <class Take>
  void read_all(const Take& take) {
    for (const std::size_t end = written_; read_ != end;) {
      std::uint32_t size = 0;
      copy_out(&size, sizeof size);
      copy_out(message_.data(), size);
      take(size, message_.data());
    }
  }

 private:
  static constexpr std::size_t capacity = 1 << 15;

  void copy_out(void* data, std::size_t size) noexcept;

  std::vector<char> bytes_ = std::vector<char>(capacity), message_ = std::vector<char>(capacity);
  std::atomic<std::size_t> written_{0}, read_{0};
};

class Lv2Features {
 public:
  Lv2Features(const Setup& setup, std::int32_t sequence_bytes);
  Lv2Features(const Lv2Features&) = delete;

  [[nodiscard]] const LV2_Feature* const* list() const { return list_.data(); }

  MessagePipe work_requests, work_responses;

 private:
  float rate_hz_;
  std::int32_t least_block_ = 1, block_, sequence_bytes_;
  std::vector<LV2_Options_Option> options_;
  LV2_Worker_Schedule schedule_;
  std::vector<LV2_Feature> features_;
  std::vector<const LV2_Feature*> list_;
};

}  // namespace aliascope::hosting
