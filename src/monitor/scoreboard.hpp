#pragma once

#include <atomic>
#include <chrono>
#include <future>
#include <mutex>
#include "monitor/monitor.hpp"

namespace aliascope {

// Every method at every oversampling factor, on one excerpt of what is playing: the one with most aliasing
// since the pass before. It works on a thread of its own: soon after a change, and otherwise now and then.
class Scoreboard {
 public:
  // On unchanged settings it rests between passes, so as to take no more than this of a core in the long run.
  static constexpr double share_of_core = 0.04;

  struct Cell {
    adaa::Method method;
    int oversample;
    Reading reading;
    double cost_ns;
    std::optional<double> treble_db;
    std::string problem = {};  // if a plugin failed at this factor
  };

  ~Scoreboard() { cancelled_ = true; }

  // Call it every frame. Returns true if the cells have changed.
  // With a plugin there is a cell for each factor, and they come one by one.
  bool follow(const Monitor& monitor, const HostedPlugin& plugin = {});

  // A method at a time, each with all its factors; none before the first pass.
  [[nodiscard]] const std::vector<Cell>& cells() const { return cells_; }

  // False while the cells are those of earlier settings, or once a moment with far more aliasing has come.
  [[nodiscard]] bool is_current() const { return shown_ == wanted_ && !outdone_; }

 private:
  using Clock = std::chrono::steady_clock;

  // All that decides the cells, but for the samples.
  struct Subject {
    adaa::Settings sound;
    SourceSettings source;
    double rate_hz = 0, spl_db = 0;
    bool frozen = false;
    HostedPlugin plugin = {};

    bool operator==(const Subject&) const = default;
  };

  [[nodiscard]] std::vector<Cell> score(const Subject& subject, std::span<const float> excerpt);

  [[nodiscard]] bool is_due(Clock::time_point now) const;
  void keep_worst_excerpt(const Monitor& monitor);

  std::vector<float> excerpt_;
  double excerpt_ratio_db_ = 0;
  Subject wanted_;
  std::optional<Subject> shown_;
  std::vector<Cell> cells_;
  Clock::time_point changed_, started_, paid_until_;  // the last: when it will have rested for all its work
  bool outdone_ = false;
  std::size_t chosen_cell_ = 0;
  std::mutex mutex_;
  std::vector<Cell> arrived_;  // of a plugin's pass, so far
  std::atomic<bool> cancelled_{false};
  std::future<std::vector<Cell>> pass_;  // last, since its destructor waits for the thread
};

}  // namespace aliascope
