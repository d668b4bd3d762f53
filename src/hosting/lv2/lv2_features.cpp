#include "hosting/lv2/lv2_features.hpp"

#include <lv2/atom/atom.h>
#include <lv2/buf-size/buf-size.h>
#include <lv2/parameters/parameters.h>
#include <lv2/state/state.h>
#include <map>
#include <mutex>

namespace aliascope::hosting {
namespace {

struct Urids {
  std::mutex mutex;
  std::map<std::string, LV2_URID> by_uri;
  std::vector<const char*> uris{nullptr};  // 0 stands for none
};

Urids& urids() {
  static Urids& instance = *new Urids;  // plugins' threads may outlive the exit handlers
  return instance;
}

const char* uri_of(LV2_URID_Unmap_Handle /*handle*/, LV2_URID urid) {
  const std::lock_guard lock(urids().mutex);
  return urid < urids().uris.size() ? urids().uris[urid] : nullptr;
}

// What a plugin logs goes nowhere, like what it prints.
int discard_log(LV2_Log_Handle /*handle*/, LV2_URID /*type*/, const char* /*format*/, ...) { return 0; }

}  // namespace

LV2_URID urid_of(const char* uri) {
  Urids& all = urids();
  const std::lock_guard lock(all.mutex);
  const auto [place, is_new] = all.by_uri.try_emplace(uri, static_cast<LV2_URID>(all.uris.size()));
  if (is_new) all.uris.push_back(place->first.c_str());
  return place->second;
}

LV2_URID_Map* urid_map() {
  static LV2_URID_Map map{nullptr, [](LV2_URID_Map_Handle, const char* uri) { return urid_of(uri); }};
  return &map;
}

bool MessagePipe::write(std::uint32_t size, const void* data) noexcept {
  std::size_t position = written_;
  if (position - read_ + sizeof size + size > capacity) return false;
  for (std::size_t i = 0; i < sizeof size; ++i)
    bytes_[position++ % capacity] = reinterpret_cast<const char*>(&size)[i];
  for (std::size_t i = 0; i < size; ++i) bytes_[position++ % capacity] = static_cast<const char*>(data)[i];
  written_ = position;
  return true;
}

void MessagePipe::copy_out(void* data, std::size_t size) noexcept {
  const std::size_t position = read_;
  for (std::size_t i = 0; i < size; ++i) static_cast<char*>(data)[i] = bytes_[(position + i) % capacity];
  read_ = position + size;
}

Lv2Features::Lv2Features(const Setup& setup, std::int32_t sequence_bytes)
    : rate_hz_(static_cast<float>(setup.rate_hz)),
      block_(static_cast<std::int32_t>(setup.block)),
      sequence_bytes_(sequence_bytes),
      schedule_{&work_requests, [](LV2_Worker_Schedule_Handle pipe, std::uint32_t size, const void* data) {
                  return static_cast<MessagePipe*>(pipe)->write(size, data) ? LV2_WORKER_SUCCESS
                                                                            : LV2_WORKER_ERR_NO_SPACE;
                }} {
  const auto option = [](const char* key, const char* type, const auto& value) {
    return LV2_Options_Option{LV2_OPTIONS_INSTANCE, 0, urid_of(key), sizeof value, urid_of(type), &value};
  };
  options_ = {option(LV2_PARAMETERS__sampleRate, LV2_ATOM__Float, rate_hz_),
              option(LV2_BUF_SIZE__minBlockLength, LV2_ATOM__Int, least_block_),
              option(LV2_BUF_SIZE__maxBlockLength, LV2_ATOM__Int, block_),
              option(LV2_BUF_SIZE__nominalBlockLength, LV2_ATOM__Int, block_),
              option(LV2_BUF_SIZE__sequenceSize, LV2_ATOM__Int, sequence_bytes_),
              {}};
  static LV2_URID_Unmap unmap{nullptr, uri_of};
  static LV2_Log_Log log{nullptr, discard_log,
                         [](LV2_Log_Handle, LV2_URID, const char*, va_list) { return 0; }};
  features_ = {{LV2_URID__map, urid_map()},
               {LV2_URID__unmap, &unmap},
               {LV2_OPTIONS__options, options_.data()},
               {LV2_WORKER__schedule, &schedule_},
               {LV2_LOG__log, &log},
               {LV2_BUF_SIZE__boundedBlockLength, nullptr},
               {LV2_STATE__loadDefaultState, nullptr}};
  for (const LV2_Feature& feature : features_) list_.push_back(&feature);
  list_.push_back(nullptr);
}

}  // namespace aliascope::hosting
