// From the relaxation to a layout, by opening its surest sites and solving it again.
#pragma once

#include <optional>

#include "bound/load_relaxation.hpp"
#include "model/random.hpp"

namespace fl {

struct Dive {
  int steps;     // of the relaxation, between openings
  double share;  // of the sites still to open, that are opened at once
  double noise;  // in how sure they are
};

// Leaves the relaxation with the layout's prices. Returns nothing once it cannot beat the known
// cost.
std::optional<Layout> dive(Neighbours& neighbours, LoadRelaxation& relaxation,
                           Restrictions restrictions, const Dive& terms, double known,
                           Random& random);

}  // namespace fl
