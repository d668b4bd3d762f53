#include "live/player.hpp"

#include <cmath>

#include "base/errand.hpp"
#include "base/errors.hpp"

namespace aliascope {

using namespace std::chrono_literals;
using Clock = std::chrono::steady_clock;
using State = PlayerStatus::State;

namespace {

constexpr auto tick = 10ms;
constexpr auto patience_to_open = 5s;
constexpr auto patience_to_fade = 200ms;
constexpr auto patience_to_close = 400ms;
constexpr auto pause_between_tries = 400ms;

void add_counters(const Engine& engine, PlayerStatus& status) {
  const EngineCounters& counters = engine.counters;
  const std::uint64_t frames = counters.frames;
  status.frames += frames;
  status.dropouts += counters.dropouts;
  status.clipped += counters.clipped;
  status.busy_seconds += 1e-9 * static_cast<double>(counters.busy_ns);
  status.played_seconds += static_cast<double>(frames) / engine.rate_hz();
  status.slowest_callback_seconds =
      std::max(status.slowest_callback_seconds, 1e-9 * static_cast<double>(counters.slowest_ns));
  status.turned_down_db = -20 * std::log10(counters.limiter_gain);
  status.latency_ms = 1000 * (status.stream.latency_frames + engine.latency_samples()) / engine.rate_hz();
}

// Only the very same devices will do. Falling back from a pulled interface to a laptop's own
// microphone and speakers would howl.
DeviceRequest pinned(DeviceRequest request, const StreamInfo& stream) {
  request.api = stream.api;
  request.input_device = stream.input_device;
  request.output_device = stream.output_device;
  return request;
}

}  // namespace

Player::Player(DeviceRequest request, Controls controls, EngineTaps taps)
    : request_(std::move(request)),
      controls_(std::move(controls)),
      taps_(std::move(taps)),
      supervisor_([this](const std::stop_token& stop) { supervise(stop); }) {}

void Player::set(const DeviceRequest& request, const Controls& controls) {
  const std::lock_guard lock(mutex_);
  request_ = request;
  if (controls == controls_) return;
  controls_ = controls;
  controls_sent_ = engine_ && engine_->send(controls_);
}

PlayerStatus Player::status() const {
  const std::lock_guard lock(mutex_);
  PlayerStatus status = status_;
  if (engine_ && status.state == State::playing) add_counters(*engine_, status);
  return status;
}

std::shared_ptr<Engine> Player::engine() const {
  const std::lock_guard lock(mutex_);
  return engine_;
}

void Player::stop() { supervisor_ = {}; }

Player::Plan Player::wanted_plan() const {
  const std::lock_guard lock(mutex_);
  return {request_, controls_.source.kind == Source::input};
}

EngineFactory Player::engine_factory(bool records) const {
  const std::lock_guard lock(mutex_);
  return [controls = controls_, taps = EngineTaps{taps_.file, records ? taps_.recorder : nullptr}](
             double rate_hz) { return std::make_shared<Engine>(rate_hz, controls, taps); };
}

void Player::open(const Plan& plan, const std::stop_token& stop) {
  auto errand = start_errand(
      [plan, factory = engine_factory(true)] { return open_stream(plan.request, plan.with_input, factory); });
  try {
    for (const auto deadline = Clock::now() + patience_to_open; !is_ready(errand, tick);) {
      if (stop.stop_requested()) return;
      if (Clock::now() > deadline) throw WorkError("the sound server does not answer; restart it");
    }
    adopt(errand.get(), plan);
  } catch (const std::exception& error) {
    retry_ = plan;
    if (status().state != State::lost) stand_in(State::failed, error.what());
    retry_at_ = Clock::now() + pause_between_tries;
  }
}

void Player::adopt(std::unique_ptr<Stream> stream, const Plan& plan) {
  discard_stream(0ms);
  stream_ = std::move(stream);
  watchdog_ = {};
  retry_.reset();
  const std::lock_guard lock(mutex_);
  engine_ = stream_->engine;
  controls_sent_ = false;
  if (std::exchange(status_.state, State::playing) == State::lost) ++status_.restarts;
  status_.stream = stream_->info;
  const bool fell_back = stream_->info.api == Api::none && plan.request.api != Api::none;
  status_.problem =
      fell_back ? "no sound card found, so a silent clock runs instead; to hear, connect one" : "";
}

void Player::stand_in(State state, const std::string& problem) {
  if (!stream_) stream_ = open_silent_clock({.rate_hz = status().stream.rate_hz}, engine_factory(false));
  const std::lock_guard lock(mutex_);
  engine_ = stream_->engine;
  controls_sent_ = false;
  status_.state = state;
  status_.problem = problem;
}

void Player::fade_out() {
  if (!stream_) return;
  stream_->engine->fade_out();
  const auto deadline = Clock::now() + patience_to_fade;
  while (!stream_->engine->faded_out() && Clock::now() < deadline) std::this_thread::sleep_for(2ms);
  // Closing discards what the device has queued, and the end of the fade is in there.
  const std::chrono::duration<double> queued(stream_->info.latency_frames / stream_->info.rate_hz);
  std::this_thread::sleep_until(std::min(deadline, Clock::now() + duration_cast<Clock::duration>(queued)));
}

void Player::discard_stream(std::chrono::milliseconds patience) {
  if (!stream_) return;
  stream_->engine->retire();
  is_ready(start_errand([stream = std::move(stream_)]() mutable { stream.reset(); }), patience);
  const std::lock_guard lock(mutex_);
  if (status_.state == State::playing) add_counters(*engine_, status_);
  engine_.reset();
}

void Player::supervise(const std::stop_token& stop) {
  for (std::optional<Plan> tried; !stop.stop_requested(); std::this_thread::sleep_for(tick)) {
    if (const Plan plan = wanted_plan(); plan != tried) {
      fade_out();
      discard_stream(patience_to_close);
      tried = plan;
      if (const std::lock_guard lock(mutex_); status_.state == State::lost) status_.state = State::opening;
      open(plan, stop);
    } else if (retry_) {
      if (Clock::now() >= retry_at_) open(Plan(*retry_), stop);
    } else if (stream_ && stream_->info.api != Api::none && watchdog_.has_stopped(*stream_)) {
      const StreamInfo lost = stream_->info;
      retry_ = {pinned(plan.request, lost), plan.with_input};
      retry_at_ = Clock::now() + pause_between_tries;
      discard_stream(0ms);
      stand_in(State::lost,
               fmt::format("the sound has stopped on '{}' ({}); reconnecting as soon as it is back",
                           lost.output_device, label_of(lost.api)));
    }
    const std::lock_guard lock(mutex_);
    if (!controls_sent_) controls_sent_ = engine_ && engine_->send(controls_);
  }
  fade_out();
  discard_stream(patience_to_close);
}

}  // namespace aliascope
