#include "live/player.hpp"

#include <optional>

#include "base/errors.hpp"
#include "live/errand.hpp"

namespace aliascope {

using namespace std::chrono_literals;
using Clock = std::chrono::steady_clock;
using State = PlayerStatus::State;

namespace {

constexpr auto tick = 10ms;
constexpr auto patience_to_open = 5s;
constexpr auto patience_to_fade = 200ms;
constexpr auto patience_to_close = 400ms;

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

  status.latency_ms = 1000 * (status.stream.latency_frames + engine.latency_samples()) / engine.rate_hz();
}

}  // namespace

Player::Player(DeviceRequest request, Controls controls)
    : request_(std::move(request)),
      controls_(std::move(controls)),
      supervisor_([this](const std::stop_token& stop) { supervise(stop); }) {}

void Player::set(const Controls& controls) {
  const std::lock_guard lock(mutex_);
  if (controls == controls_) return;
  controls_ = controls;
  controls_sent_ = engine_ && engine_->send(controls_);
}

void Player::send_controls() {
  const std::lock_guard lock(mutex_);
  if (!controls_sent_) controls_sent_ = engine_ && engine_->send(controls_);
}

PlayerStatus Player::status() const {
  const std::lock_guard lock(mutex_);
  PlayerStatus status = status_;
  if (engine_) add_counters(*engine_, status);
  return status;
}

std::shared_ptr<Engine> Player::engine() const {
  const std::lock_guard lock(mutex_);
  return engine_;
}

void Player::stop() {
  supervisor_.request_stop();
  if (supervisor_.joinable()) supervisor_.join();
}

Player::Plan Player::wanted_plan() const {
  const std::lock_guard lock(mutex_);
  return {request_, controls_.source.kind == Source::input};
}

EngineFactory Player::engine_factory() const {
  const std::lock_guard lock(mutex_);
  return [controls = controls_](double rate_hz) { return std::make_shared<Engine>(rate_hz, controls); };
}

void Player::open(const Plan& plan, const std::stop_token& stop) {
  auto errand = start_errand(
      [plan, factory = engine_factory()] { return open_stream(plan.request, plan.with_input, factory); });
  try {
    for (const auto deadline = Clock::now() + patience_to_open; !is_ready(errand, tick);) {
      if (stop.stop_requested()) return;
      if (Clock::now() > deadline) throw WorkError("the sound server does not answer; restart it");
    }
    stream_ = errand.get();
  } catch (const std::exception& error) {
    const std::lock_guard lock(mutex_);
    status_.state = State::failed;
    status_.problem = error.what();
    return;
  }
  const std::lock_guard lock(mutex_);
  engine_ = stream_->engine;
  controls_sent_ = false;
  status_.state = State::playing;
  status_.stream = stream_->info;
  const bool fell_back = stream_->info.api == Api::none && plan.request.api != Api::none;
  status_.problem =
      fell_back ? "no sound card found, so a silent clock runs instead; to hear, connect one" : "";
}

void Player::close() {
  if (!stream_) return;
  stream_->engine->fade_out();
  const auto deadline = Clock::now() + patience_to_fade;
  while (!stream_->engine->faded_out() && Clock::now() < deadline) std::this_thread::sleep_for(2ms);
  // Closing discards what the device has queued, and the end of the fade is in there.
  const std::chrono::duration<double> queued(stream_->info.latency_frames / stream_->info.rate_hz);
  std::this_thread::sleep_until(std::min(deadline, Clock::now() + duration_cast<Clock::duration>(queued)));
  is_ready(start_errand([stream = std::move(stream_)]() mutable { stream.reset(); }), patience_to_close);

  const std::lock_guard lock(mutex_);
  add_counters(*engine_, status_);
  engine_.reset();
}

void Player::supervise(const std::stop_token& stop) {
  std::optional<Plan> tried;
  while (!stop.stop_requested()) {
    if (const Plan plan = wanted_plan(); plan != tried) {
      close();
      open(plan, stop);
      tried = plan;
    }
    send_controls();
    std::unique_lock lock(mutex_);
    wake_.wait_for(lock, stop, tick, [] { return false; });
  }
  close();
}

}  // namespace aliascope
