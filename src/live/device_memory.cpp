#include "live/device_memory.hpp"

namespace aliascope {

void DeviceMemory::remember(const DeviceRequest& request, const Stream& stream) {
  const bool same_input = request.api == request_.api && request.input_device == request_.input_device;
  const std::string input_before = same_input ? stream_.input_address : "";
  request_ = request;
  stream_ = stream.info;
  wiring_ = stream.wiring;
  if (stream_.input_address.empty()) stream_.input_address = input_before;
}

StreamPlan DeviceMemory::plan(const DeviceRequest& request, bool with_input, bool after_loss) const {
  StreamPlan plan{request, with_input};
  if (stream_.api == Api::none || request.api != request_.api || request.attempt != request_.attempt)
    return plan;
  plan.request.api = stream_.api;
  plan.may_be_silent = false;
  plan.wiring = wiring_;
  const auto hold = [](DeviceChoice& choice, const DeviceChoice& before, const std::string& address,
                       bool even_default) {
    if (choice == before && !address.empty() && (even_default || !choice.text.empty()))
      choice = {address, DeviceChoice::Match::address};
  };
  hold(plan.request.input_device, request_.input_device, stream_.input_address, after_loss);
  hold(plan.request.output_device, request_.output_device, stream_.output_address,
       has_no_server(stream_.api));
  return plan;
}

}  // namespace aliascope
