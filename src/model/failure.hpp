// What the solver throws, besides std::bad_alloc. The caller words them for the user.
#pragma once

#include <vector>

namespace fl {

struct BadCell {
  int client;
  int facility;
};

// These clients must be served and have too few facilities in reach.
struct OutOfReach {
  std::vector<int> clients;
  std::vector<int> inReach;
  double smallestMaxDistance;
};

// Proven: serving everyone takes more than maxFacilities. `fewestKnown` is negative, here and
// below, where no set of sites is known to be enough.
struct TooFewFacilities {
  int atLeast;
  int fewestKnown;
};

struct NoPlanFound {
  int fewestKnown;
};

}  // namespace fl
