// Keeps everyone in reach, where the groups' centres do not show who is at risk.
#pragma once

#include "cover/cover_walk.hpp"
#include "cover/fewest_sites.hpp"
#include "distance/aggregator.hpp"

namespace fl {

class Reach {
 public:
  // Throws OutOfReach.
  explicit Reach(Incumbent& incumbent);

  FewestSites& cover() { return cover_; }

  // Marks the clients that decided some cover. They are to be solved as themselves.
  void markDeciding(std::vector<char>& apart);

  // Searches among plans that keep everyone in reach, for longer each time that it is called, but
  // for less if the last aggregated plan needed no help.
  void walk(Aggregator& aggregator, bool needed);

 private:
  Incumbent& incumbent_;
  Neighbours nearest_;
  FewestSites cover_;
  std::optional<CoverWalk> walk_;
  bool triedWalk_ = false;
  double work_;
};

}  // namespace fl
