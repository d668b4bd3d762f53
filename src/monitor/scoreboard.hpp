#pragma once

#include <atomic>
#include <chrono>
#include <future>
#include "monitor/monitor.hpp"

namespace aliascope {

// Every method at every oversampling factor, on one excerpt of what is playing: the one with most aliasing
// since the pass before. It works on a thread of its own: soon after a change, and otherwise now and then.
class Scoreboard {
 public:
  // Between passes on an unchanged sound it rests, so as to take no more than this of a core.
  static constexpr double share_of_core = 0.04;

  struct Cell {
    adaa::Method method;
    int oversample;
    Reading reading;
    double cost_ns;
    std::optional<double> treble_db;
  };

  ~Scoreboard() { cancelled_ = true; }

  // Call it every frame. Returns true if the cells have changed.
  bool follow(const Monitor& monitor);

  // A method at a time, each with all its factors; none before the first pass.
  [[nodiscard]] const std::vector<Cell>& cells() const { return cells_; }

  // False while the cells are those of earlier settings, or of a moment other than the frozen one.
  [[nodiscard]] bool is_current() const { return shown_ == wanted_; }

 private:
  using Clock = std::chrono::steady_clock;

  // All that decides the cells, but for the samples.
  struct Subject {
    adaa::Settings sound;
    SourceSettings source;
    double rate_hz = 0, spl_db = 0;
    bool frozen = false;

    bool operator==(const Subject&) const = default;
  };

  [[nodiscard]] std::vector<Cell> score(const Subject& subject, std::span<const float> excerpt) const;

  void keep_worst_excerpt(const Monitor& monitor);

  std::vector<float> excerpt_;
  double excerpt_ratio_db_ = 0;
  Subject wanted_;
  std::optional<Subject> shown_;
  std::vector<Cell> cells_;
  Clock::time_point started_, next_pass_;
  std::atomic<bool> cancelled_{false};
  std::future<std::vector<Cell>> pass_;  // last, since its destructor waits for the thread
};

}  // namespace aliascope
