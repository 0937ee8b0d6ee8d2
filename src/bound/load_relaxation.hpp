// The Lagrangian of bound/lagrangian.hpp where loads or side rules matter, so that each site's term
// is a knapsack. This works out the bound at given multipliers. Two subclasses move the
// multipliers, and only speed rests on them.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "bound/backup_rewards.hpp"
#include "bound/core.hpp"
#include "bound/module_choice.hpp"
#include "bound/side_rows.hpp"
#include "bound/site_choice.hpp"
#include "bound/site_term.hpp"
#include "model/simd.hpp"

namespace fl {

// How the multipliers move.
enum class Steps {
  // Converges far sooner, but only to the optimum of the linear relaxation.
  PrimalDual,
  // Also gains from the knapsacks of whole clients and of whole sites.
  Subgradient
};

class LoadRelaxation {
 public:
  // A certificate covers only the fractional knapsacks and the facility counts. The strong form
  // also keeps unsplit clients whole, opens capacity and modules enough for the load, and counts a
  // client with backups once toward a service level.
  enum class Form { Certifiable, Strong };

  static std::unique_ptr<LoadRelaxation> make(const Problem& problem, DualPoint start, Form form,
                                              Steps steps);
  LoadRelaxation(const LoadRelaxation&) = delete;
  virtual ~LoadRelaxation() = default;

  // Turns to the subproblem under these restrictions, and forgets the best bound. The lists and the
  // restrictions must outlive the calls that follow. `known` is a plan's cost, or infinite.
  void focus(Neighbours& lists, const Restrictions& restrictions, double known);
  // An iteration is about the work of one look at every site. It stops early once the bound is
  // above `enough`. Running means reach back about `memory` iterations.
  virtual void iterate(int iterations, double enough, double memory) = 0;

  // At the point's multipliers. Infinite if there is no plan.
  double bound() const { return bound_; }
  // Since the last focus.
  double highestBound() const { return std::max(highest_, bound_); }
  double latestBound() const { return trialBound_; }
  // Also holds how far each site is open in the fractional solution.
  DualPoint& point() { return point_; }
  // Whether the latest relaxed solution serves each client just as it must.
  bool foundPlan() const { return foundPlan_; }
  void aimAt(double known) { known_ = known; }

  // Goes back to the relaxed solution of the bound.
  ReducedCosts reducedCosts();
  // A layout near the latest solution.
  virtual Layout layout() const = 0;
  // Of the latest relaxed solution. A client that it does not serve properly is unserved.
  Plan plan() const;

  // The fractional solution, by the core's sites and pairs.
  const Core& core() const { return core_; }
  double used(const Core::Pair& pair) const { return pair.used / pairTotal_; }
  double opened(int site) const { return point_.opened[core_.sites[site].facility]; }
  double meanModules(int site) const {
    const Core::Site& own = core_.sites[site];
    return opened(site) > 0 ? point_.modules[own.facility] / opened(site) : own.load.leastModules;
  }
  // What a unit of demand offers on this pair.
  double gain(const Core::Pair& pair) const { return offers_[pair.slot][0] - pair.rate; }
  // Whether over a tenth of the bounds so far have rested on the knapsack of the sites' capacities.
  bool restsOnCapacities() const { return 10 * boundsByCapacity_ > bounds_; }
  bool countsModules() const { return moduleChoice_.has_value(); }

 protected:
  struct SiteState {
    SiteTerm term = {};
    bool exact = false, chosen = false;
  };

  LoadRelaxation(const Problem& problem, DualPoint start, Form form);

  // The rest of `focus`.
  virtual void restart() = 0;
  // Called between building a core and its first bound.
  virtual void adoptCore() {}
  // Multipliers that take the place of the limits on sites, where the limits on modules are kept.
  virtual double priceOfOpening(const Core::Site& /*site*/) const { return 0; }
  virtual double paidBackForOpening() const { return 0; }

  // Builds the core around the point, which becomes the trial. False if there is no plan.
  bool rebuild();
  // The bound at the trial multipliers.
  double evaluate();
  void keepTrial();
  double valueOfClients();
  void solveTerm(int index, double threshold, const SiteLoad& load);
  // Whether a chosen site's price has fallen as far as the core allows, which then needs building
  // anew.
  bool isAtLeastPrice(int index);
  // Moves a client's trial dual, as far as its range and the core allow.
  void moveDual(const Core::Client& client, double change);

  const Problem problem_;
  CountRange siteRange_;
  double leastLoad_;
  int leastModules_ = 0;
  const Restrictions* restrictions_ = nullptr;
  Core core_;
  DualPoint point_;
  double bound_ = 0, known_ = kInfinity;

  // The trial multipliers, and the relaxed solution there.
  std::vector<double> trial_, shortfall_;  // by client
  SideRows rules_;
  BackupRewards backups_;
  std::vector<double> servicePrice_;
  double trialBound_ = 0;
  std::vector<simd::Pair> offers_;  // by slot: dual with reward, and demand
  std::vector<SiteState> states_;
  std::vector<Bid> bids_;  // where the core has the site's pairs

  double weight_ = 0;     // of all the clients: their demands times their scales
  double pairTotal_ = 1;  // what the pairs' `used` are to be divided by
  int stepsOnCore_ = 0;
  bool coreTooSmall_ = false, foundPlan_ = false;
  double work_ = 0;  // that the clock has not yet counted

 private:
  enum class Terms { AsNeeded, All };

  double evaluate(Terms terms);
  void boundTerm(int index);
  std::optional<double> chooseModules(double& magnitude);

  NestedCounts counts_;
  Neighbours* lists_ = nullptr;
  Core::Terms terms_;
  SiteChoice choice_;
  std::optional<ModuleChoice> moduleChoice_;
  WholeKnapsack knapsack_;
  double highest_ = 0;
  bool needsLowerPrices_ = false, choseModules_ = false;
  int bounds_ = 0, boundsByCapacity_ = 0;
  std::vector<Keyed> candidates_, ranked_;
};

}  // namespace fl
