// Keeps everyone in reach, where the groups' centres do not show who is at risk.
#pragma once

#include "cover/cover_walk.hpp"
#include "cover/fewest_sites.hpp"
#include "distance/aggregator.hpp"

namespace fl {

class Reach {
 public:
  // Throws OutOfReach.
  explicit Reach(Task& task);

  FewestSites& cover() { return cover_; }

  // Marks the clients that decided some cover. They are to be solved as themselves.
  void markDeciding(std::vector<char>& apart);

  // Searches among plans that keep everyone in reach. It needs a plan with a site.
  void walk(Aggregator& aggregator, double work);
  bool canWalk() const { return task_.problem.maxDistance < kInfinity && (walk_ || !triedWalk_); }

 private:
  Task& task_;
  Neighbours nearest_;
  FewestSites cover_;
  std::optional<CoverWalk> walk_;
  bool triedWalk_ = false;
};

}  // namespace fl
