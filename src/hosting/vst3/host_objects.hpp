// The objects that a VST3 host gives a plugin.
#pragma once

#include <travesty/audio_processor.h>
#include <travesty/edit_controller.h>
#include <vector>
#include "hosting/vst3/com.hpp"

namespace aliascope::hosting {

// It names the host, and makes the messages by which a plugin's two halves talk.
v3_funknown** host_application();

class ComponentHandler final : public HostObject {
 public:
  ComponentHandler() : HostObject(v3_component_handler_iid) {}

  // With no editor there are no edits.
  virtual v3_result V3_API begin_edit(v3_param_id /*id*/) { return V3_OK; }
  virtual v3_result V3_API perform_edit(v3_param_id /*id*/, double /*value*/) { return V3_OK; }
  virtual v3_result V3_API end_edit(v3_param_id /*id*/) { return V3_OK; }
  virtual v3_result V3_API restart_component(std::int32_t flags) {
    requests |= flags;
    return V3_OK;
  }

  std::atomic<std::int32_t> requests{0};
};

// One value for a whole block.
class ValueQueue final : public HostObject {
 public:
  ValueQueue() : HostObject(v3_param_value_queue_iid) {}

  virtual v3_param_id V3_API get_param_id() { return id; }
  virtual std::int32_t V3_API get_point_count() { return 1; }
  virtual v3_result V3_API get_point(std::int32_t index, std::int32_t* offset, double* point_value);
  virtual v3_result V3_API add_point(std::int32_t offset, double point_value, std::int32_t* index);

  v3_param_id id = 0;
  double value = 0;
};

// It never allocates once it is built.
class ParameterChanges final : public HostObject {
 public:
  explicit ParameterChanges(std::size_t capacity) : HostObject(v3_param_changes_iid), queues_(capacity) {}

  virtual std::int32_t V3_API get_param_count() { return count_; }
  virtual ValueQueue* V3_API get_param_data(std::int32_t index) {
    return index >= 0 && index < count_ ? &queues_[index] : nullptr;
  }
  virtual ValueQueue* V3_API add_param_data(const v3_param_id* id, std::int32_t* index);

  void clear() { count_ = 0; }

 private:
  std::vector<ValueQueue> queues_;
  std::int32_t count_ = 0;
};

// Empty as an input, and a sink as an output.
class NoEvents final : public HostObject {
 public:
  NoEvents() : HostObject(v3_event_list_iid) {}

  virtual std::int32_t V3_API get_event_count() { return 0; }
  virtual v3_result V3_API get_event(std::int32_t /*index*/, v3_event* /*event*/) { return V3_FALSE; }
  virtual v3_result V3_API add_event(v3_event* /*event*/) { return V3_OK; }
};

class MemoryStream final : public HostObject {
 public:
  MemoryStream() : HostObject(v3_bstream_iid) {}

  virtual v3_result V3_API read(void* buffer, std::int32_t size, std::int32_t* done);
  virtual v3_result V3_API write(void* buffer, std::int32_t size, std::int32_t* done);
  virtual v3_result V3_API seek(std::int64_t offset, std::int32_t mode, std::int64_t* result);
  virtual v3_result V3_API tell(std::int64_t* result) { return seek(0, V3_SEEK_CUR, result); }

 private:
  std::string bytes_;
  std::size_t position_ = 0;
};

}  // namespace aliascope::hosting
