// Branching where loads matter: on sites, then on numbers of modules, then, unless demand is split,
// on which client goes where.
#pragma once

#include "bound/load_relaxation.hpp"
#include "exact/branching.hpp"
#include "exact/loads/layout_trials.hpp"

namespace fl {

class LoadBranching final : public Branching {
 public:
  LoadBranching(LoadRelaxation& relaxation, LayoutTrials& trials, Incumbent& incumbent)
      : problem_(incumbent.problem()),
        relaxation_(relaxation),
        trials_(trials),
        incumbent_(incumbent) {}

  double tighten(Neighbours& lists, const Restrictions& restrictions) override;
  double bound() const override { return relaxation_.bound(); }
  Penalties penalties() override;
  std::optional<Decision> choose(const Restrictions& restrictions) override;
  Relaxation::Point& point() override { return relaxation_.point(); }
  double work() const override { return relaxation_.work() + trialWork_; }

 private:
  double solveLayout(Neighbours& lists);

  const Problem& problem_;
  LoadRelaxation& relaxation_;
  LayoutTrials& trials_;
  Incumbent& incumbent_;
  std::optional<Decision> onModules_;  // from the latest transportation problem
  double trialWork_ = 0;
};

}  // namespace fl
