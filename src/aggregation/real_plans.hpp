// Plans for the real problem: the first, and those carried back from aggregated ones.
#pragma once

#include "aggregation/reach.hpp"
#include "load/site_load.hpp"
#include "load/transport.hpp"

namespace fl {

class RealPlans {
 public:
  RealPlans(Task& task, Aggregator& aggregator);

  // The constructive pass, for a plan of about this many sites. If that breaks a rule, it is kept
  // as a guide.
  void findFirst(double openSites, const std::optional<std::vector<int>>& initial);
  // Whether no set of sites so far has reached everyone within maxFacilities, and a search for one.
  bool lacksCover() const { return !task_.best.hasPlan() && guide_.start.size() == 1; }
  void findCover(double work);
  // Whether there is a plan that is not far dearer than the guide, and so is a better start.
  bool hasFairPlan() const;
  // The incumbent's plan, or the guide until that is a fair one.
  const Plan& best() const { return hasFairPlan() ? task_.best.plan() : guide_; }

  // Where the first plan was a cover with more sites than the costs call for, looks for a smaller
  // one.
  void tightenCover();

  // Offers these sites, with more if they strand a client, and then each moved to a better place.
  void carryBack(const std::vector<int>& open);
  // The same where loads matter, with a guess at the prices. Returns the
  // price of the plan, or nothing if the layout strands a client and has no site to spare.
  std::optional<Price> carryBack(Layout layout, FlowPrices prices);

  // Null until some plan has left a client out of reach.
  Reach* reach() { return reach_ ? &*reach_ : nullptr; }
  bool canWalk() const { return reach_ && reach_->canWalk(); }
  // Whether reach is what holds the plans back.
  bool heldByReach() const { return heldByReach_; }

 private:
  std::vector<int> seedSites(double wanted);
  Plan offer(const std::vector<int>& open);
  Plan offerRepaired(const std::vector<int>& open);

  Plan offer(const Layout& layout, FlowPrices& prices);
  void relocate(Plan plan,
                const std::function<Plan(const Plan&, const std::vector<int>&)>& offerMoved);

  const Problem& problem_;
  Task& task_;
  Aggregator& aggregator_;
  std::optional<Reach> reach_;
  Plan guide_;
  double guideCost_ = kInfinity, wantedSites_ = 0;
  bool heldByReach_ = false, carriedBack_ = false, coverIsLoose_ = false;
};

}  // namespace fl
