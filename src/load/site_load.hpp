// What a site's load costs. Modules, a capacity and a minimum load all come down to this: an open
// site buys a whole number of modules, and its load lies between its minimum and their room.
#pragma once

#include "model/plan.hpp"

namespace fl {

struct SiteLoad {
  // With the limits widened by the slack that plans are allowed.
  SiteLoad(const Problem& problem, int facility);

  double modulePrice, spend, moduleSize, capacity, minLoad;
  double leastModules,
      mostModules;  // both 1 at a site whose modules cost nothing, or that has none

  double room(double modules) const { return std::min(capacity, modules * moduleSize); }

  // The least that modules can cost when each unit of load earns `price`. The price may be
  // negative, and must not exceed `highestPrice`.
  double costAt(double price) const;
  // Above this, there would be no end to the modules worth buying.
  double highestPrice() const {
    return room(mostModules) < kInfinity ? kInfinity : modulePrice / moduleSize;
  }
};

// Beyond this many, one module more or less is a small matter, and searches leave the number free.
inline constexpr double kFewModules = 6;

// By facility: how many modules it has, which is 0 if it is closed and 1 if it has no module size.
using Layout = std::vector<double>;

// With infinitely many, which leaves their number free.
Layout layoutOf(const Problem& problem, const std::vector<int>& open);
// With the modules that the plan uses.
Layout layoutOf(const Problem& problem, const Plan& plan);

// The same, with each of the plan's open sites replaced by the one in its place in `moved`.
Layout movedLayout(const Problem& problem, const Plan& plan, const std::vector<int>& moved);

struct OpenSite {
  int facility;
  SiteLoad load;
};
// A few modules are taken as given, and many as free.
std::vector<OpenSite> sitesOf(const Problem& problem, const Layout& layout);
std::vector<int> openSitesOf(const Layout& layout);

// The load on all sites together, over every plan, with a margin for rounding.
struct TotalLoad {
  explicit TotalLoad(const Problem& problem);
  double least, most;
};

// The problem with its facility counts narrowed to what the total load and the budget allow. They
// may then cross.
Problem withNarrowedCounts(Problem problem);

// The same plans, with each limit rounded to a load that whole clients can add up to.
Problem withWholeLoads(Problem problem);

// The problem with no loads or side rules, and with counts that make it open about as many sites.
// Modules raise its least count beyond what they demand, so with those it is only a guide.
Problem plainRelaxation(const Problem& problem);

}  // namespace fl
