// What the solver throws, besides std::bad_alloc. The caller words them for the user.
#pragma once

#include <vector>

namespace fl {

struct BadCell {
  int client;
  int facility;
};

// Proves that there is no plan.
struct Impossible {};
// The search found no plan, and no proof that there is none.
struct NoPlan {};

// These clients must be served and have too few facilities in reach.
struct OutOfReach : Impossible {
  std::vector<int> clients;
  std::vector<int> inReach;
  double smallestMaxDistance;
};

// Proven: serving everyone takes more than maxFacilities. `fewestKnown` is negative, here and
// below, where no set of sites is known to be enough.
struct TooFewFacilities : Impossible {
  int atLeast;
  int fewestKnown;
};

struct NoPlanFound : NoPlan {
  int fewestKnown;
};

// These clients must be served, and too few sites in their reach could hold them.
struct ClientsTooLarge : Impossible {
  std::vector<int> clients;
  std::vector<double> largest;  // the most that would fit
};

// These clients must put `load` on these sites, which hold less.
struct Overloaded : Impossible {
  std::vector<int> clients, facilities;
  double load, capacity;
};

// These sites must open, and all the demand that reaches them gives them only `load`.
struct Underloaded : Impossible {
  std::vector<int> facilities;
  double minLoad, load;
};

// Proven: no plan keeps every load within its limits, and every side rule.
struct LimitsUnmet : Impossible {
  bool splitWouldDo = false;
};

// The same is not proven, but the search found no plan that does.
struct NoPlanWithinLimits : NoPlan {
  bool splitWouldDo;
};

// There is a plan without this side rule, but none was found with it.
struct RuleUnmet {
  bool proven;
  const char* rule;
  int index;       // of a service level
  double wouldDo;  // a budget or a demand that some plan achieves; NaN if none is known
};

}  // namespace fl
