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

// These clients must be served, and too few sites in their reach could hold them.
struct ClientsTooLarge {
  std::vector<int> clients;
  std::vector<double> largest;  // the most that would fit
};

// These clients must put `load` on these sites, which hold less.
struct Overloaded {
  std::vector<int> clients, facilities;
  double load, capacity;
};

// These sites must open, and all the demand that reaches them gives them only `load`.
struct Underloaded {
  std::vector<int> facilities;
  double minLoad, load;
};

// No plan was found that keeps every load within its limits.
struct LimitsUnmet {
  bool proven;
  bool splitWouldDo;
};

}  // namespace fl
