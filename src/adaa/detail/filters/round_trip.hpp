#pragma once

#include <algorithm>
#include <cassert>
#include <cstddef>
#include "adaa/detail/filters/filter_bank.hpp"
#include "adaa/detail/filters/resampler.hpp"

namespace adaa::detail {

// Up to the inner rate, through some work, and down again, with a delay of whole outer samples.
class RoundTrip {
 public:
  // The filters must outlive it.
  explicit RoundTrip(const FilterBank& filters)
      : filters_(filters),
        resampler_(filters.up, filters.down),
        worked_(inner_block, std::size_t{1} << max_oversampling_stages) {}

  // Forgets the past. `work_delay` is the delay of the work, in whole inner samples.
  void configure(std::size_t stages, std::size_t work_delay) noexcept {
    resampler_.clear();
    for (std::size_t stage = 0; stage < stages; ++stage)
      resampler_.add_stage(filters_.up[stage], filters_.down[stage]);
    const std::size_t delay = resampler_.latency() + work_delay;
    latency_ = (delay + factor() - 1) / factor();
    alignment_delay_ = latency_ * factor() - delay;
    worked_.restart(alignment_delay_, 0);
  }

  [[nodiscard]] std::size_t factor() const noexcept { return resampler_.factor(); }
  // In outer samples, with the delay of the work.
  [[nodiscard]] std::size_t latency() const noexcept { return latency_; }

  // Takes at most kernel_block samples, and needs at least one stage. Each piece is upsampled into
  // `upsampled`, which holds inner_block samples. Then work(result, first, length) must write its result;
  // `first` and `length` place the piece in `in`, in outer samples.
  template <class Work>
  void run(const double* in, double* upsampled, double* out, std::size_t count, const Work& work) noexcept {
    assert(count <= kernel_block);
    const std::size_t piece = inner_block / factor();
    for (std::size_t done = 0; done < count; done += piece) {
      const std::size_t length = std::min(count - done, piece);
      resampler_.upsample(in + done, upsampled, length);
      work(worked_.block(), done, length);
      resampler_.downsample(worked_.block() - alignment_delay_, out + done, length);
      worked_.advance(length * factor());
    }
  }

 private:
  const FilterBank& filters_;
  Resampler resampler_;
  SlidingBuffer worked_;
  std::size_t latency_ = 0, alignment_delay_ = 0;
};

}  // namespace adaa::detail
