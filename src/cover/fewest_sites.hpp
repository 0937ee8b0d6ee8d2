// The fewest sites that reach all who must be served, whatever they cost. This decides whether
// maxFacilities are enough, and starts the search where reach is what limits a plan.
#pragma once

#include <optional>
#include <vector>

#include "cover/set_cover.hpp"

namespace fl {

// Everything here throws TimeUp.
class FewestSites {
 public:
  // The outer problem passed `requireReach` with these lists. This finds a first cover.
  FewestSites(Task& outer, const Neighbours& nearest,
              const std::optional<std::vector<int>>& initial = std::nullopt,
              std::uint32_t seedOffset = 0);

  // Goes on for about this much work, until `enough` sites do or are proven too few. With kNone for
  // that, it seeks the fewest. Returns whether more work would be of any use.
  bool reduceTo(int enough, double work);
  // The same for maxFacilities. Returns the cover if there is one, and throws TooFewFacilities.
  std::optional<std::vector<int>> withinMaximum(double work);

  std::vector<int> repair(const std::vector<int>& open) { return cover_.repair(open); }
  RowGeneration& generation() { return cover_.generation(); }
  // Its costs count sites, and each client that must be served has a demand of 1.
  const Task& task() const { return task_; }
  const std::vector<int>& open() const { return task_.best.plan().open; }

 private:
  Task& outer_;
  Task task_;
  SetCover cover_;
  Scheduler scheduler_;
};

}  // namespace fl
