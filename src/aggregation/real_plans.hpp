// Plans for the real problem: the first, and those carried back from aggregated ones.
#pragma once

#include "aggregation/reach.hpp"
#include "load/site_load.hpp"

namespace fl {

class RealPlans {
 public:
  RealPlans(Incumbent& incumbent, Aggregator& aggregator);

  // Gives the incumbent a plan of about this many sites, or throws a failure. Under limits on
  // loads it may be left with none, and the plan is only a guide.
  void findFirst(double openSites);

  // The incumbent's plan, or the guide until there is one.
  const Plan& best() const { return incumbent_.hasPlan() ? incumbent_.plan() : guide_; }

  // Where the first plan was a cover with more sites than the costs call for, looks for a smaller
  // one.
  void tightenCover();

  // Offers these sites, with more if they strand a client, and then each moved to a better place.
  void carryBack(const std::vector<int>& open);
  // The same where loads matter, with a guess at each facility's price of load. Returns the
  // price of the layout as it came.
  Price carryBack(Layout layout, std::vector<double> price);

  // Null until some plan has left a client out of reach.
  Reach* reach() { return reach_ ? &*reach_ : nullptr; }
  // Whether reach is what holds the plans back.
  bool heldByReach() const { return heldByReach_; }

 private:
  std::vector<int> seedSites(double wanted);
  Plan offer(const std::vector<int>& open);
  Plan offerRepaired(const std::vector<int>& open);

  Plan offer(const Layout& layout, std::vector<double>& price);
  void relocate(Plan plan,
                const std::function<Plan(const Plan&, const std::vector<int>&)>& offerMoved);

  const Problem& problem_;
  Incumbent& incumbent_;
  Aggregator& aggregator_;
  std::optional<Reach> reach_;
  Plan guide_;
  bool heldByReach_ = false, carriedBack_ = false, coverIsLoose_ = false;
};

}  // namespace fl
