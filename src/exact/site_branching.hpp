// Branching where the open sites decide the whole plan.
#pragma once

#include "exact/branching.hpp"
#include "incumbent/incumbent.hpp"

namespace fl {

class SiteBranching final : public Branching {
 public:
  SiteBranching(Relaxation& relaxation, Incumbent& incumbent)
      : relaxation_(relaxation), incumbent_(incumbent) {}

  double tighten(Neighbours& lists, const Restrictions& restrictions) override;
  double bound() const override { return relaxation_.bound(); }
  Penalties penalties() override { return relaxation_.penalties(); }
  std::optional<Decision> choose(const Restrictions& restrictions) override;
  Relaxation::Point& point() override { return relaxation_.point(); }
  double work() const override { return relaxation_.work(); }

 private:
  void offerRounded(Neighbours& lists, const std::vector<Status>& status);

  Relaxation& relaxation_;
  Incumbent& incumbent_;
};

}  // namespace fl
