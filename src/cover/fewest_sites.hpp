// The fewest sites that reach all who must be served, whatever they cost. This decides whether
// maxFacilities are enough, and starts the search where reach is what limits a plan.
#pragma once

#include "cover/set_cover.hpp"
#include "exact/subproblem.hpp"

namespace fl {

class FewestSites {
 public:
  // The outer problem passed `requireReach` with these lists.
  FewestSites(Incumbent& outer, const Neighbours& nearest,
              std::optional<std::vector<int>> initial = std::nullopt);

  // At most maxFacilities sites. Throws TooFewFacilities or NoPlanFound.
  std::vector<int> withinMaximum();

  // The fewest found with about this much more work.
  std::vector<int> fewer(double work) { return reduceTo(kNone, work); }

  std::vector<int> repair(const std::vector<int>& open) { return cover_.repair(open); }
  RowGeneration& generation() { return cover_.generation(); }

  // Stops at `enough`, or on proving that too few.
  std::vector<int> reduceTo(int enough, double work);
  // Its costs count sites, and each client that must be served has a demand of 1.
  const Incumbent& incumbent() { return subproblem_.incumbent(); }

 private:
  int most_;
  Problem problem_;
  Subproblem subproblem_;
  SetCover cover_;
};

// As a `LastResort`.
inline std::vector<int> coverWithinMaximum(Incumbent& outer, const Neighbours& nearest) {
  return FewestSites(outer, nearest).withinMaximum();
}

}  // namespace fl
