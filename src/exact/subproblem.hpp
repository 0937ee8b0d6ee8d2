// The one way to solve a problem that stands in for another: aggregated, without loads, a region
// or a cover.
#pragma once

#include "exact/first_plan.hpp"
#include "exact/optimise.hpp"
#include "load/site_load.hpp"

namespace fl {

// Has its own options, incumbent and share of the time. What it finds is the caller's to carry
// back, since only the caller knows what holds for the outer problem.
class Subproblem {
 public:
  // Hears how the subproblem stands, just before the outer problem reports.
  using Watcher = std::function<void(const Progress&)>;

  struct Terms {
    const char* phase;  // under which the outer problem goes on reporting
    double timeShare;   // of what the outer problem has left
    double gap;
    int firstListCount = Neighbours::kUsualFirstCount;
    std::size_t mostBytes = Neighbours::kMostBytes;
    std::optional<std::vector<int>> initial = std::nullopt;
    Neighbours* lists = nullptr;  // the outer problem's, if the rates are the same
    Layout layout = {};           // to start from, where loads matter
    Watcher watcher = nullptr;
  };

  // The problem must outlive this.
  Subproblem(const Problem& problem, Incumbent& outer, Terms terms);

  // Starts from these sites if they make a plan, and otherwise from the greedy. Ends in good order
  // when time is up, perhaps with no plan. Returns the work done, where loads or side rules matter.
  double solve(const Effort& effort, const std::vector<int>* start = nullptr);

  void reseed(std::uint32_t seed) { options_.seed = seed; }
  Incumbent& incumbent() { return incumbent_; }

  // Where the relaxation starts, unless empty, and afterwards where it ended.
  Relaxation::Point point;

 private:
  Terms terms_;
  Incumbent& outer_;
  Options options_;
  Deadline deadline_;
  Incumbent incumbent_;
};

}  // namespace fl
