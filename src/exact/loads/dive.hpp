// From the relaxation to a layout, by opening its surest sites and solving it again.
#pragma once

#include "bound/load_relaxation.hpp"
#include "model/random.hpp"

namespace fl {

struct Dive {
  int steps;     // of the relaxation, between openings
  double share;  // of the sites still to open, that are opened at once
  double noise;  // in how sure they are
};

// Leaves the relaxation with the layout's prices. Once the deadline has passed, it hurries.
Layout dive(Neighbours& neighbours, LoadRelaxation& relaxation, Restrictions restrictions,
            const Dive& terms, double known, const Deadline& deadline, Random& random);

}  // namespace fl
