// The Lagrangian of bound/lagrangian.hpp where loads matter, so that each site's term is a
// knapsack. It is raised by deflected subgradient steps (Camerini, Fratta and Maffioli, 1975). As
// in the volume algorithm of Barahona and Anbil (2000), running means of its solutions approach a
// fractional plan.
#pragma once

#include <optional>

#include "bound/backup_rewards.hpp"
#include "bound/core.hpp"
#include "bound/module_choice.hpp"
#include "bound/relaxation.hpp"
#include "bound/side_rows.hpp"
#include "bound/site_choice.hpp"
#include "bound/site_term.hpp"

namespace fl {

class LoadRelaxation {
 public:
  // A certificate covers only the fractional knapsacks and the facility counts. The strong form
  // also keeps unsplit clients whole, opens capacity enough for the load, and counts a client with
  // backups once toward a service level.
  enum class Form { Certifiable, Strong };

  LoadRelaxation(const Problem& problem, DualPoint start, Form form);
  LoadRelaxation(const LoadRelaxation&) = delete;

  // Turns to the subproblem under these restrictions, and forgets the best bound. The lists and the
  // restrictions must outlive the calls that follow. `known` is a plan's cost, or infinite.
  void focus(Neighbours& lists, const Restrictions& restrictions, double known);

  // Stops early once the bound is above `enough`. Means reach back about `memory` steps.
  void iterate(int iterations, double enough, double memory);

  // Infinite if there is no plan.
  double bound() const { return bound_; }
  // Holds the multipliers of the bound, and the mean of how far each site is open.
  DualPoint& point() { return point_; }
  // Whether the latest relaxed solution serves each client just as it must.
  bool foundPlan() const { return foundPlan_; }
  // As a share of the bound. Steps aim no higher than that.
  void expectRise(double share) { rise_ = share; }
  void aimAt(double known) { known_ = known; }

  // Goes back to the relaxed solution of the bound.
  ReducedCosts reducedCosts();
  // Of the latest relaxed solution. A client that it does not serve properly is unserved.
  Layout layout() const;
  Plan plan() const;

  // The running means, by the core's sites and pairs.
  const Core& core() const { return core_; }
  double used(const Core::Pair& pair) const { return pair.used / pairTotal_; }
  // What a unit of demand offers on this pair.
  double gain(const Core::Pair& pair) const { return offers_[pair.slot][0] - pair.rate; }
  bool countsModules() const { return moduleChoice_.has_value(); }
  double meanModules(int site) const { return states_[site].modules / opened(site); }
  double opened(int site) const { return point_.opened[core_.sites[site].facility]; }

 private:
  struct SiteState {
    SiteTerm term = {};
    bool exact = false, chosen = false;
    double modules = 0;
  };

  bool rebuild();
  double evaluate(bool exactly);
  double valueOfClients();
  void boundTerm(int index);
  void solveTerm(int index, double threshold, const SiteLoad& load);
  double chooseModules(double& magnitude);
  void absorb(double weight);
  bool step();
  void keepTrial();

  const Problem problem_;
  NestedCounts counts_;
  double leastLoad_;
  Neighbours* lists_ = nullptr;
  const Restrictions* restrictions_ = nullptr;
  Core core_;
  Core::Terms terms_;
  SiteChoice choice_;
  std::optional<ModuleChoice> moduleChoice_;
  std::vector<double> modules_, leastTerms_, sitePrices_;  // by site, for that
  bool choseModules_ = false;
  WholeKnapsack knapsack_;
  SideRows rules_;
  BackupRewards backups_;
  std::vector<double> servicePrice_, covered_;  // by service level, in the trial

  DualPoint point_;
  double rise_, weight_ = 0;
  double bound_ = 0, known_ = kInfinity, stepSize_ = 0, trialBound_ = 0;
  // The pairs' means are not decayed: each new solution weighs more instead.
  double pairTotal_ = 1;
  int age_ = 0, sinceBuilt_ = 0, failures_ = 0;
  bool coreTooSmall_ = false, needsLowerPrices_ = false, unpriced_ = false, foundPlan_ = false;
  std::vector<double> trial_, shortfall_, direction_;  // by client
  std::vector<simd::Pair> offers_;                     // by slot: dual with reward, and demand
  std::vector<SiteState> states_;
  std::vector<Bid> bids_;  // where the core has the site's pairs
  std::vector<Keyed> candidates_, ranked_;
  double work_ = 0;  // that the clock has not yet counted
};

}  // namespace fl
