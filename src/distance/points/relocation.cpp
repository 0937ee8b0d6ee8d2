#include "distance/points/relocation.hpp"

#include "distance/distances.hpp"
#include "distance/grouping.hpp"

namespace fl {
namespace {

// Enough to surround a site even where sites lie along a road or a coast.
constexpr int kSitesTried = 16;

}  // namespace

Relocation::Relocation(const Problem& problem, const Points& points,
                       const std::vector<Position>& clientAt)
    : problem_(problem),
      space_(points.onSphere),
      clientAt_(clientAt),
      siteAt_(space_.positions(points.facilityX, points.facilityY)),
      usable_(usableSites(problem)),
      tree_(gather(siteAt_, usable_)) {}

std::vector<int> Relocation::improve(const Plan& plan, WorkClock& clock) {
  std::vector<int> site, client;
  for (int j = 0; j < problem_.clients(); ++j) {
    for (const Connection& connection : plan.of(j)) {
      site.push_back(connection.facility);
      client.push_back(j);
    }
  }
  const Grouping connectionsOf(site, problem_.facilities());
  std::vector<int> open = plan.open;
  taken_.assign(problem_.facilities(), 0);
  for (const int facility : open) taken_[facility] = 1;
  for (int& facility : open) {
    if (problem_.status[facility] == Status::Required) continue;
    served_.clear();
    for (const int at : connectionsOf[facility]) {
      served_.push_back({clientAt_[client[at]], plan.amountAt(at, problem_.demand[client[at]])});
    }
    taken_[facility] = 0;
    facility = walk(facility, clock);
    taken_[facility] = 1;
  }
  return open;
}

int Relocation::walk(int facility, WorkClock& clock) {
  std::vector<int> tried{facility};
  std::vector<Keyed> near;
  double cost = costAt(facility);
  for (int from = kNone; from != facility;) {
    from = facility;
    tree_.nearest(siteAt_[from], kSitesTried, near);
    for (const Keyed& hit : near) {
      const int other = usable_[hit.index];
      if (taken_[other] || std::find(tried.begin(), tried.end(), other) != tried.end()) continue;
      if (clock.expired()) return facility;
      tried.push_back(other);
      const double otherCost = costAt(other);
      if (otherCost >= cost) continue;
      cost = otherCost;
      facility = other;
    }
  }
  return facility;
}

double Relocation::costAt(int facility) const {
  double cost = 0, load = 0;
  for (const Served& served : served_) {
    const double distance = space_.distance(served.at, siteAt_[facility]);
    if (distance > problem_.maxDistance) return kInfinity;
    cost += served.demand * problem_.rate(facility, distance);
    load += served.demand;
  }
  return cost + problem_.costOfLoad(facility, load);
}

}  // namespace fl
