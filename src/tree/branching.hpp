// What the tree asks of a relaxation.
#pragma once

#include <optional>

#include "bound/relaxation.hpp"
#include "bound/restrictions.hpp"

namespace fl {

class Branching {
 public:
  virtual ~Branching() = default;

  // Bounds the plans under these restrictions, for as long as the cutoff looks within reach, and
  // offers the incumbent any that it comes upon. The bound is infinite if none is left to find.
  virtual double tighten(Neighbours& lists, const Restrictions& restrictions) = 0;

  // For the latest bound.
  virtual double bound() const = 0;
  virtual ReducedCosts reducedCosts() = 0;

  // The branch to take first, or nothing if everything is decided.
  virtual std::optional<Decision> choose(const Restrictions& restrictions) = 0;

  // Where the next bound starts from.
  virtual DualPoint& point() = 0;
};

}  // namespace fl
