// WASAPI in shared mode, at the rate at which Windows mixes for the output.
//
// Windows takes and gives a period at a time, usually 10 ms. Without an input we keep the output's queue
// full. With one, the queue starts with silence, and each block that comes in is played at once.
#include "devices/windows/wasapi_devices.hpp"

#include <avrt.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>
#include "base/stoppable_thread.hpp"
#include "devices/backend.hpp"
#include "devices/watchdog.hpp"

namespace aliascope {
namespace wasapi {
namespace {

using Clock = std::chrono::steady_clock;
constexpr double ticks_a_second = 1e7;  // of a REFERENCE_TIME
constexpr GUID float_samples{WAVE_FORMAT_IEEE_FLOAT, 0, 0x10, {0x80, 0, 0, 0xAA, 0, 0x38, 0x9B, 0x71}};

// One direction of the stream. Its event is set whenever Windows has moved a period.
struct Side : Client {
  using Client::Client;

  [[nodiscard]] unsigned period_frames(unsigned rate_hz) const {
    REFERENCE_TIME period = 0;
    check(audio->GetDevicePeriod(&period, nullptr));
    return static_cast<unsigned>(std::ceil(static_cast<double>(period) / ticks_a_second * rate_hz));
  }

  // Every channel is opened, since with fewer Windows would mix them.
  void initialise(unsigned rate_hz, unsigned frames) {
    const WORD count = format.Format.nChannels, frame_bytes = count * sizeof(float);
    format.Format = {WAVE_FORMAT_EXTENSIBLE,
                     count,
                     rate_hz,
                     rate_hz * frame_bytes,
                     frame_bytes,
                     32,
                     sizeof format - sizeof format.Format};
    format.Samples.wValidBitsPerSample = 32;
    format.SubFormat = float_samples;
    check(audio->Initialize(AUDCLNT_SHAREMODE_SHARED,
                            AUDCLNT_STREAMFLAGS_EVENTCALLBACK | AUDCLNT_STREAMFLAGS_AUTOCONVERTPCM |
                                AUDCLNT_STREAMFLAGS_SRC_DEFAULT_QUALITY,
                            std::llround((frames + 1) * ticks_a_second / rate_hz), 0, &format.Format,
                            nullptr));
    check(audio->SetEventHandle(event.get()));
    check(audio->GetBufferSize(&capacity));
  }

  [[nodiscard]] std::size_t channels() const { return format.Format.nChannels; }

  std::unique_ptr<void, decltype(&CloseHandle)> event{CreateEventW(nullptr, FALSE, FALSE, nullptr),
                                                      CloseHandle};
  UINT32 capacity = 0;
};

class WasapiStream : public Stream {
 public:
  WasapiStream(const StreamPlan& plan, const ChosenDevices& chosen, const CallbackFactory& make_callback)
      : output_(chosen.output.output.address), input_channel_(plan.request.input_channel - 1) {
    info = {.api = Api::wasapi,
            .input_device = {},
            .output_device = chosen.output.name,
            .input_address = {},
            .output_address = chosen.output.output.address,
            .rate_hz = output_.format.Format.nSamplesPerSec,
            .buffer_frames = plan.request.buffer_frames};
    period_frames_ = output_.period_frames(info.rate_hz);
    queue_frames_ = 3 * period_frames_ + info.buffer_frames;
    output_.initialise(info.rate_hz, queue_frames_ + 2 * period_frames_ + info.buffer_frames);
    check(output_.audio->GetService(IID_PPV_ARGS(render_.GetAddressOf())));
    info.latency_frames = queue_frames_;
    if (chosen.input) open_input(*chosen.input);
    if (plan.request.output_device.text.empty()) default_watch_.emplace();
    block_.resize(2 * std::size_t{info.buffer_frames});
    callback = make_callback(info.rate_hz);
    thread_.start([this](const StopFlag& stop) { run(stop); });
    // A sleeping device takes a moment to wake, which is not yet playing time.
    const auto deadline = Clock::now() + std::chrono::milliseconds(2500);
    while (frames_played_ == 0 && !has_failed_ && Clock::now() < deadline) Sleep(2);
  }

  std::optional<std::string> poll() override {
    if (default_watch_ && default_watch_->has_changed)
      return fmt::format("'{}' is no longer the default output; following the new one", info.output_device);
    if (!has_failed_ && !watchdog_.has_stopped(frames_played_, frames_played_ < info.rate_hz, info))
      return {};
    return loss_message(input_ ? info.input_device + "' or '" + info.output_device : info.output_device);
  }

 private:
  void open_input(const Device& device) {
    Side& input = input_.emplace(device.input.address);
    info.input_device = device.name;
    info.input_address = device.input.address;
    if (input_channel_ >= input.channels()) throw WorkError("it has no channel {}", input_channel_ + 1);
    if (const unsigned own_rate_hz = input.format.Format.nSamplesPerSec; own_rate_hz != info.rate_hz)
      notes.push_back(fmt::format("Windows resamples '{}' from {} Hz to the output's {}", device.name,
                                  own_rate_hz, info.rate_hz));
    input.initialise(info.rate_hz, output_.capacity);
    check(input.audio->GetService(IID_PPV_ARGS(capture_.GetAddressOf())));
    heard_.resize(input.capacity + 2 * std::size_t{info.buffer_frames});
    info.latency_frames += input.period_frames(info.rate_hz);
  }

  void run(const StopFlag& stop) {
    DWORD task = 0;
    const HANDLE priority = AvSetMmThreadCharacteristicsW(L"Pro Audio", &task);
    const std::array events{output_.event.get(), input_ ? input_->event.get() : nullptr};
    bool is_well = SUCCEEDED(output_.audio->Start()) && (!input_ || SUCCEEDED(input_->audio->Start()));
    while (is_well && !stop.stop_requested()) {
      WaitForMultipleObjects(input_ ? 2 : 1, events.data(), FALSE, 50);
      is_well = (!input_ || take_input()) && feed_output();
    }
    has_failed_ = !is_well;
    output_.audio->Stop();
    if (input_) input_->audio->Stop();
    AvRevertMmThreadCharacteristics(priority);
  }

  // These three return false if the device has gone.
  bool take_input() noexcept {
    for (;;) {
      BYTE* bytes = nullptr;
      UINT32 frames = 0;
      DWORD flags = 0;
      if (FAILED(capture_->GetBuffer(&bytes, &frames, &flags, nullptr, nullptr))) return false;
      if (frames == 0) return true;
      if ((flags & AUDCLNT_BUFFERFLAGS_DATA_DISCONTINUITY) != 0) has_gap_ = true;
      if (heard_count_ + frames > heard_.size()) drop_input(0);
      const auto* const samples = reinterpret_cast<const float*>(bytes);
      for (std::size_t i = 0; i < frames; ++i)
        heard_[heard_count_++] =
            (flags & AUDCLNT_BUFFERFLAGS_SILENT) != 0 ? 0 : samples[i * input_->channels() + input_channel_];
      if (FAILED(capture_->ReleaseBuffer(frames))) return false;
    }
  }

  bool feed_output() noexcept {
    UINT32 queued = 0;
    if (FAILED(output_.audio->GetCurrentPadding(&queued))) return false;
    const unsigned block = info.buffer_frames;
    if (input_ && heard_count_ < block) return true;
    // Windows takes each period before it is due, so an empty queue is no dropout yet. The clock tells.
    if (Clock::now() > runs_dry_at_) {
      has_gap_ = true;
      drop_input(block);  // what has piled up would lengthen the round trip for good
      if (const unsigned full = queue_frames_ - block; input_ && queued < full) {
        if (!play(full - queued, nullptr)) return false;
        queued = full;
      }
    }
    for (; input_ ? heard_count_ >= block : queued + block <= queue_frames_; queued += block) {
      if (queued + block > output_.capacity) {  // the input's clock is the faster one
        drop_input(0);
        break;
      }
      callback->process({input_ ? heard_.data() : nullptr, 1, block_.data(), played_channels(), block});
      if (input_) keep_newest_input(heard_count_ - block);
      if (!play(block, block_.data())) return false;
      frames_played_ += block;
    }
    runs_dry_at_ =
        Clock::now() + std::chrono::microseconds(1'000'000LL * (queued + period_frames_) / info.rate_hz);
    // Every stream begins with an empty queue, and an input with a discontinuity.
    if (std::exchange(has_gap_, false) && frames_played_ > info.rate_hz / 4 + 2 * block) ++dropouts;
    return true;
  }

  // Silence if `samples` is null.
  bool play(unsigned frames, const float* samples) noexcept {
    BYTE* bytes = nullptr;
    if (FAILED(render_->GetBuffer(frames, &bytes))) return false;
    auto* const to = reinterpret_cast<float*>(bytes);
    std::fill_n(to, frames * output_.channels(), 0.0F);
    for (std::size_t i = 0; samples != nullptr && i < frames; ++i)
      std::copy_n(samples + i * played_channels(), played_channels(), to + i * output_.channels());
    return SUCCEEDED(render_->ReleaseBuffer(frames, 0));
  }

  void drop_input(std::size_t frames_kept) noexcept {
    has_gap_ = true;
    keep_newest_input(std::min(frames_kept, heard_count_));
  }

  void keep_newest_input(std::size_t frames) noexcept {
    std::shift_left(heard_.data(), heard_.data() + heard_count_,
                    static_cast<std::ptrdiff_t>(heard_count_ - frames));
    heard_count_ = frames;
  }

  [[nodiscard]] std::size_t played_channels() const { return std::min<std::size_t>(output_.channels(), 2); }

  Side output_;
  std::optional<Side> input_;
  ComPtr<IAudioRenderClient> render_;
  ComPtr<IAudioCaptureClient> capture_;
  std::optional<DefaultOutputWatch> default_watch_;
  Watchdog watchdog_;

  unsigned input_channel_, period_frames_ = 0, queue_frames_ = 0;
  std::vector<float> block_, heard_;
  std::size_t heard_count_ = 0;
  Clock::time_point runs_dry_at_;
  bool has_gap_ = false;
  std::atomic<bool> has_failed_{false};
  std::atomic<std::uint64_t> frames_played_{0};
  StoppableThread thread_;  // last, so that it ends first
};

std::unique_ptr<Stream> open(const StreamPlan& plan, const ChosenDevices& chosen,
                             const CallbackFactory& make_callback) {
  try {
    return std::make_unique<WasapiStream>(plan, chosen, make_callback);
  } catch (const WorkError& error) {
    throw WorkError("cannot open '{}' on WASAPI ({}); try another device or buffer",
                    chosen.input ? chosen.input->name + "' and '" + chosen.output.name : chosen.output.name,
                    error.what());
  }
}

}  // namespace
}  // namespace wasapi

Backend backend_for(Api /*api*/) { return {wasapi::list, wasapi::open}; }

void silence_audio_libraries() {}  // WASAPI prints nothing

}  // namespace aliascope
