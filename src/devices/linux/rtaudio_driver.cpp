#include "devices/linux/rtaudio_driver.hpp"

#include <utility>

#include "base/errors.hpp"

#if defined(RTAUDIO_VERSION_MAJOR) && RTAUDIO_VERSION_MAJOR >= 6
#define ALIASCOPE_RTAUDIO_6
#endif

namespace aliascope {
namespace {

// Version 5 gives its error callback no user pointer, but calls it on the stream's own thread.
thread_local bool transfer_error = false;

template <class Type>
void note_error(Type /*type*/, const std::string& text) {
  const auto says = [&](const char* words) { return text.find(words) != std::string::npos; };
  // ALSA also calls an underrun, from which it recovers, a write error.
  if (says("error preparing") || says("current state is") ||
      ((says("write error") || says("read error")) && !says("underrun")))
    transfer_error = true;
}

RtAudio::Api rtaudio_api(Api api) {
  if (api == Api::jack) return RtAudio::UNIX_JACK;
  return api == Api::pulse ? RtAudio::LINUX_PULSE : RtAudio::LINUX_ALSA;
}

RtAudioDriver::Listed device_from(unsigned id, const RtAudio::DeviceInfo& info) {
  return {id,
          {.name = info.name,
           .input = {info.name, info.inputChannels, info.isDefaultInput},
           .output = {info.name, info.outputChannels, info.isDefaultOutput},
           .preferred_rate_hz = info.preferredSampleRate,
           .rates_hz = info.sampleRates}};
}

}  // namespace

bool RtAudioDriver::take_transfer_error() noexcept { return std::exchange(transfer_error, false); }

// Closing is enough. stopStream() would wait for a callback that may never come.
void RtAudioDriver::close() {
  if (audio_->isStreamOpen()) audio_->closeStream();
}

// RtAudio may have been built without it, and then picks another.
bool RtAudioDriver::has_api() const { return audio_->getCurrentApi() == rtaudio_api(api_); }

#ifdef ALIASCOPE_RTAUDIO_6

RtAudioDriver::RtAudioDriver(Api api)
    : api_(api), audio_(std::make_unique<RtAudio>(rtaudio_api(api), note_error<RtAudioErrorType>)) {}

template <class Call>
void RtAudioDriver::checked(const Call& call) {
  if (call() != RTAUDIO_NO_ERROR) throw WorkError("{}", audio_->getErrorText());
}

std::vector<RtAudioDriver::Listed> RtAudioDriver::devices() {
  std::vector<Listed> found;
  if (!has_api()) return found;
  for (const unsigned id : audio_->getDeviceIds())
    found.push_back(device_from(id, audio_->getDeviceInfo(id)));
  return found;
}

void RtAudioDriver::open(RtAudio::StreamParameters& output, RtAudio::StreamParameters* input,
                         unsigned rate_hz, unsigned& buffer_frames, RtAudioCallback callback, void* user,
                         RtAudio::StreamOptions& options) {
  if (!has_api()) throw WorkError("RtAudio was built without it");
  checked([&] {
    return audio_->openStream(&output, input, RTAUDIO_FLOAT32, rate_hz, &buffer_frames, callback, user,
                              &options);
  });
}

unsigned RtAudioDriver::any_device_id() {
  const std::vector<unsigned> ids = audio_->getDeviceIds();
  return ids.empty() ? 0 : ids.front();
}

void RtAudioDriver::start() {
  checked([&] { return audio_->startStream(); });
}

#else

RtAudioDriver::RtAudioDriver(Api api) : api_(api), audio_(std::make_unique<RtAudio>(rtaudio_api(api))) {
  audio_->showWarnings(false);
}

template <class Call>
void RtAudioDriver::checked(const Call& call) {
  try {
    call();
  } catch (const RtAudioError& error) {
    throw WorkError("{}", error.getMessage());
  }
}

std::vector<RtAudioDriver::Listed> RtAudioDriver::devices() {
  std::vector<Listed> found;
  if (!has_api()) return found;
  const unsigned count = audio_->getDeviceCount();
  for (unsigned id = 0; id < count; ++id) {
    try {
      if (const auto info = audio_->getDeviceInfo(id); info.probed) found.push_back(device_from(id, info));
    } catch (const RtAudioError&) {
      break;  // a device left since they were counted
    }
  }
  return found;
}

void RtAudioDriver::open(RtAudio::StreamParameters& output, RtAudio::StreamParameters* input,
                         unsigned rate_hz, unsigned& buffer_frames, RtAudioCallback callback, void* user,
                         RtAudio::StreamOptions& options) {
  if (!has_api()) throw WorkError("RtAudio was built without it");
  checked([&] {
    audio_->openStream(&output, input, RTAUDIO_FLOAT32, rate_hz, &buffer_frames, callback, user, &options,
                       note_error<RtAudioError::Type>);
  });
}

unsigned RtAudioDriver::any_device_id() { return 0; }

// With an error callback set, version 5 neither throws nor returns a failure to start.
void RtAudioDriver::start() {
  checked([&] { audio_->startStream(); });
  if (!audio_->isStreamRunning()) throw WorkError("the stream did not start");
}

#endif

}  // namespace aliascope
