#include "adaa/processor.hpp"

#include <limits>
#include <stdexcept>

#include "adaa/detail/crossfader.hpp"
#include "adaa/detail/kernel.hpp"
#include "adaa/detail/ramp.hpp"
#include "adaa/detail/sliding_buffer.hpp"
#include "adaa/detail/vector_ops.hpp"

namespace adaa {

using namespace detail;

namespace {

class Path {
 public:
  void configure(const Structure& structure) noexcept {
    structure_ = structure;
    kernel_ = Kernel(structure.shape, structure.method);
    x_.fill_past(0);
  }
  [[nodiscard]] const Structure& structure() const noexcept { return structure_; }
  static std::size_t warm_up_samples() noexcept { return 2; }

  std::array<double*, 1> process(const double* driven, std::size_t count) noexcept {
    vector_ops().affine(driven, 1, 0, input_limit, x_.block(), count);
    kernel_(x_.block(), y_.block(), count);
    x_.advance(count);
    return {y_.block()};
  }

 private:
  Structure structure_;
  Kernel kernel_{structure_.shape, structure_.method};
  SlidingBuffer x_{kernel_block, 2}, y_{kernel_block};
};

double within(double value, Range range, double fallback) noexcept {
  return std::isnan(value) ? fallback : std::clamp(value, range.min, range.max);
}

}  // namespace

struct Processor::State {
  explicit State(std::size_t ramp) : drive(ramp), gain(ramp), paths(ramp) {}

  Settings settings;
  Ramp drive, gain;
  Crossfader<Path> paths;
  SlidingBuffer input{kernel_block};
  std::uint64_t non_finite = 0;
};

Processor::Processor(double rate_hz, const Settings& settings) {
  if (!(rate_hz >= rate_range_hz.min && rate_hz <= rate_range_hz.max))
    throw std::invalid_argument("the sample rate must be from 8000 to 384000 Hz");
  state_ = std::make_unique<State>(samples_in(ramp_seconds, rate_hz));
  set(settings);
  reset();
}

Processor::Processor(Processor&&) noexcept = default;
Processor& Processor::operator=(Processor&&) noexcept = default;
Processor::~Processor() = default;

void Processor::set(const Settings& settings) noexcept {
  State& s = *state_;
  s.settings = settings;
  s.settings.drive_db = within(settings.drive_db, drive_range_db, Settings{}.drive_db);
  s.settings.gain_db = within(settings.gain_db, gain_range_db, Settings{}.gain_db);
  s.drive.move_to(db_to_gain(s.settings.drive_db));
  s.gain.move_to(db_to_gain(s.settings.gain_db));
  s.paths.want({settings.shape, settings.method});
}

void Processor::process(std::span<const float> in, std::span<float> out) noexcept {
  State& s = *state_;
  const std::size_t total = std::min(in.size(), out.size());
  for (std::size_t done = 0, count = 0; done < total; done += count) {
    count = s.paths.prepare(std::min(kernel_block, total - done));
    double* const x = s.input.block();
    s.non_finite += vector_ops().widen(in.data() + done, std::numeric_limits<float>::max(), x, count);
    for (std::size_t i = 0; i < count; ++i) x[i] *= s.drive.next();
    const auto [y] = s.paths.process(x, count);
    for (std::size_t i = 0; i < count; ++i) y[i] *= s.gain.next();
    vector_ops().narrow(y, out.data() + done, count);
  }
}

void Processor::reset() noexcept {
  state_->drive.finish();
  state_->gain.finish();
  state_->paths.reset();
  state_->non_finite = 0;
}

const Settings& Processor::settings() const noexcept { return state_->settings; }
double Processor::latency_samples() const noexcept { return info(settings().method).latency_samples; }
std::uint64_t Processor::non_finite_samples() const noexcept { return state_->non_finite; }

}  // namespace adaa
