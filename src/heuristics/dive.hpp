// From the relaxation to a layout, by opening its surest sites and solving it again.
#pragma once

#include <memory>

#include "bound/load_relaxation.hpp"
#include "model/random.hpp"

namespace fl {

class Dive {
 public:
  struct Terms {
    int iterations;  // of the relaxation, between openings
    double share;    // of the sites still to open, that are opened at once
    double noise;    // in how sure they are
  };
  enum class State { Diving, Landed, GivenUp };

  Dive(Neighbours& neighbours, std::unique_ptr<LoadRelaxation> relaxation,
       Restrictions restrictions, Terms terms);

  // Opens some more sites. It gives up once it cannot beat the known cost.
  State descend(double known, Random& random);

  const Layout& layout() const { return layout_; }
  // With the layout's prices.
  const DualPoint& point() const { return relaxation_->point(); }

 private:
  Neighbours& neighbours_;
  std::unique_ptr<LoadRelaxation> relaxation_;
  Restrictions restrictions_;
  Terms terms_;
  Layout layout_;
};

}  // namespace fl
