#include "presolve/route_choice.hpp"

#include "cover/set_cover.hpp"
#include "distance/neighbours.hpp"

namespace fl {
namespace {

// Sizes are in pairs of a client and a site nearer than its own. Listed pairs take about 50 bytes
// each, and finding them may take seconds.
constexpr double kMostPairsListed = 5e6, kMostListingCost = 1e7;
// Where loads or side rules matter, the lists are read many more times.
constexpr double kCoupledPairsToStart = 1e5, kMostCoupledPairs = 1e6;
// In a flow, each client costs as much as this many pairs.
constexpr double kFlowLength = 30;
// The greedy passes every site in a client's reach where distance costs nothing.
constexpr double kPairsQuickToCover = 5e5;
// Where clients go this far into their reach, it limits the plan, and aggregation has the better
// search. It then takes over at a size this many times smaller.
constexpr double kMuchOfReach = 0.25, kSoonerForReach = 40;
constexpr double kShortList = 12;
// With this many clients for each open site, clusters pay even where lists are short.
constexpr double kCrowd = 500, kCoupledCrowd = 40;
constexpr double kListOverLength = 1.3;

// Even short lists are read some way, by the search if not by the greedy.
double listingCost(const Problem& problem, double listLength) {
  const bool searched = problem.geometryAs<Network>() != nullptr;
  return problem.clients() * std::max(listLength, searched ? kShortList : 0) * costOfEntry(problem);
}

bool listsAreSlow(const Problem& problem, const SizeEstimate& size) {
  const double pairs = problem.clients() * size.listLength;
  const double clientsPerSite = problem.clients() / size.openSites;
  const bool hasChoice = size.listLength > kShortList / 3;

  if (problem.isCoupled() && clientsPerSite > (hasChoice ? kCoupledCrowd : kCrowd) &&
      pairs > kCoupledPairsToStart)
    return true;
  if (problem.geometryAs<Network>() != nullptr &&
      listingCost(problem, size.listLength) > kMostListingCost / 2)
    return true;
  const bool reachBinds = problem.maxDistance < kInfinity && !problem.hasPenalties() &&
                          !problem.isCoupled() &&
                          size.listLength > kMuchOfReach * size.sitesInReach;
  return (size.listLength > kShortList || (hasChoice && clientsPerSite > kCrowd)) &&
         pairs * costOfEntry(problem) > kPairsQuickToList / (reachBinds ? kSoonerForReach : 1);
}

}  // namespace

RouteKind chooseRoute(const Problem& problem, const SizeEstimate& size) {
  if (size.listLength == 0) return RouteKind::Lists;
  if (isSetCover(problem) &&
      problem.clients() * size.sitesInReach * costOfEntry(problem) > kPairsQuickToCover)
    return RouteKind::Cover;
  return listsAreSlow(problem, size) ? RouteKind::Aggregation : RouteKind::Lists;
}

bool listsAreAffordable(const Problem& problem, const SizeEstimate& size, double openSites) {
  const double sites = problem.facilities() - problem.count(Status::Forbidden);
  const double length = std::min(size.listLength, sites / std::max(1.0, openSites));
  const bool fits = problem.isCoupled()
                        ? problem.clients() * (length + kFlowLength) <= kMostCoupledPairs
                        : problem.clients() * length <= kMostPairsListed;
  return fits && listingCost(problem, length) <= kMostListingCost;
}

int firstListCount(const SizeEstimate& size) {
  if (size.listLength == 0) return Neighbours::kUsualFirstCount;
  return static_cast<int>(std::clamp(kListOverLength * size.listLength, 5.0, 1e3));
}

}  // namespace fl
