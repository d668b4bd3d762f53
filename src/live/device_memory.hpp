#pragma once

#include "devices/stream.hpp"

namespace aliascope {

// Remembers which devices a request turned out to mean, so that opening it again never leads to others.
// Falling back from a pulled interface to a laptop's own microphone and speakers would howl.
class DeviceMemory {
 public:
  void remember(const DeviceRequest& request, const Stream& stream);

  // `request`, with each device that it names pinned to the one that the name has meant.
  [[nodiscard]] DeviceRequest pinned(DeviceRequest request) const;

  // `request`, held to the remembered devices wherever the user has not chosen anew. After a loss even the
  // default input is held to; the default output is followed, where a server has one.
  [[nodiscard]] StreamPlan plan(const DeviceRequest& request, bool with_input, bool after_loss) const;

 private:
  DeviceRequest request_;
  Api api_ = Api::none;
  DeviceChoice input_pin_, output_pin_;
  Wiring wiring_;
};

}  // namespace aliascope
