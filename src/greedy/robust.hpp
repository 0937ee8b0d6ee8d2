// Facility location with outliers, by the parametric pruning of Charikar, Khuller, Mount and
// Narasimhan, as in Section 5 of Mahdian, Markakis, Saberi and Vazirani.
#pragma once

#include "greedy/simulation.hpp"
#include "model/work_clock.hpp"

namespace fl {

struct RobustRun {
  Run run;
  bool triedEveryGuess;  // the factor of 2 needs this
};

// Tries each candidate as the dearest facility of the optimum, until the deadline or until the
// runs have crossed `edgeBudget` edges. `priced` is the problem whose costs choose among the runs.
RobustRun runWithOutliers(Neighbours& neighbours, const Problem& priced, const Rules& rules,
                          WorkClock& clock, double edgeBudget);

}  // namespace fl
