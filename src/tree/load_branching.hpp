// Branching where loads or side rules matter: on how many sites of a cluster open, then on single
// sites, then on numbers of modules, and then, unless demand is split, on which client goes where.
#pragma once

#include "bound/load_relaxation.hpp"
#include "heuristics/layout_trials.hpp"
#include "tree/branching.hpp"
#include "tree/site_clusters.hpp"

namespace fl {

class LoadBranching final : public Branching {
 public:
  // The first node goes on from the root's point.
  LoadBranching(Task& task, Neighbours& neighbours, LoadRelaxation& root, Steps steps,
                LayoutTrials& trials);

  double tighten(Neighbours& lists, const Restrictions& restrictions) override;
  double bound() const override { return relaxation_->bound(); }
  ReducedCosts reducedCosts() override;
  std::optional<Decision> choose(const Restrictions& restrictions) override;
  DualPoint& point() override { return relaxation_->point(); }

 private:
  double solveLayout(Neighbours& lists);
  std::optional<Decision> chooseCluster(const Restrictions& restrictions);

  const Problem& problem_;
  Restrictions everything_;
  Steps steps_;
  std::unique_ptr<LoadRelaxation> relaxation_;
  SiteClusters clusters_;
  LayoutTrials& trials_;
  Task& task_;
  std::optional<Decision> onModules_;  // from the latest transportation problem
  double boundWork_ = 0, trialWork_ = 0;
};

}  // namespace fl
