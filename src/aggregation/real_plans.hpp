// Plans for the real problem: the first, and those carried back from aggregated ones.
#pragma once

#include "aggregation/reach.hpp"

namespace fl {

class RealPlans {
 public:
  RealPlans(Incumbent& incumbent, Aggregator& aggregator);

  // Gives the incumbent a plan of about this many sites, or throws a failure.
  void findFirst(double openSites);

  // Where the first plan was a cover with more sites than the costs call for, looks for a smaller
  // one.
  void tightenCover();

  // Offers these sites, with more if they strand a client, and then each moved to a better place.
  void carryBack(const std::vector<int>& open);

  // Null until some plan has left a client out of reach.
  Reach* reach() { return reach_ ? &*reach_ : nullptr; }
  // Whether reach is what holds the plans back.
  bool heldByReach() const { return heldByReach_; }

 private:
  std::vector<int> seedSites(double wanted);
  Plan offer(const std::vector<int>& open);
  Plan offerRepaired(const std::vector<int>& open);

  const Problem& problem_;
  Incumbent& incumbent_;
  Aggregator& aggregator_;
  std::optional<Reach> reach_;
  bool heldByReach_ = false, carriedBack_ = false, coverIsLoose_ = false;
};

}  // namespace fl
