#include "distance/points/pricing.hpp"

#include <numeric>

#include "distance/points/gain_kernel.hpp"
#include "distance/points/spatial_order.hpp"

namespace fl {
namespace {

constexpr std::size_t kSitesInLeaf = 32, kBranching = 4;
constexpr int kMostLowerings = 4;
constexpr double kWider = 1 + 1e-6;  // far above rounding error

// Walks down a tree of runs of sites in spatial order, keeping the groups that can reach each run.
class GroupPricing {
 public:
  GroupPricing(const Problem& problem, const Points& points, const std::vector<Group>& groups,
               Pricing& pricing)
      : problem_(problem),
        groups_(groups),
        pricing_(pricing),
        dual_(groups.size()),
        dropped_(groups.size()),
        space_(points.onSphere),
        maxChord_(problem.maxDistance < kInfinity
                      ? space_.chordOfDistance(problem.maxDistance) * kWider
                      : kInfinity),
        kernel_(points.onSphere, problem.costPerDistance, maxChord_) {
    for (const auto [within, price] : pricing.steps) {
      if (within < kInfinity) kernel_.addStep(space_.chordOfDistance(within) * kWider, price);
    }
    for (const int i : spatialOrder(points.facilityX, points.facilityY)) {
      if (problem.status[i] == Status::Forbidden) continue;
      sites_.push_back({space_.position(points.facilityX[i], points.facilityY[i]), i});
    }
  }

  bool run(WorkClock& clock) {
    for (std::size_t at = 0; at < groups_.size(); ++at) {
      for (const Member& member : groups_[at].members) {
        dual_[at] = std::max(dual_[at], pricing_.dual[member.client]);
      }
    }
    pricing_.gain.assign(problem_.facilities(), 0);
    std::vector<int> all(groups_.size());
    std::iota(all.begin(), all.end(), 0);
    if (!visit(sites_, all, clock)) return false;
    // Duals only fell after a site was priced, so its gain is still an upper bound.
    for (std::size_t at = 0; at < groups_.size(); ++at) {
      for (const Member& member : groups_[at].members) {
        pricing_.dual[member.client] = std::min(pricing_.dual[member.client], dual_[at]);
      }
    }
    return true;
  }

 private:
  struct Site {
    Position at;
    int facility;
  };

  bool visit(std::span<const Site> sites, const std::vector<int>& outer, WorkClock& clock) {
    if (clock.expired()) return false;
    const std::vector<int> near = inReach(sites, outer);
    if (sites.size() <= kSitesInLeaf) {
      kernel_.clear();
      bidders_.demand.clear();
      wide_.clear();
      for (const int index : near) {
        const Group& group = groups_[index];
        if (group.radius > 0 && maxChord_ < kInfinity)
          wide_.push_back(static_cast<int>(bidders_.demand.size()));
        kernel_.add(group, dual_[index]);
        bidders_.demand.push_back(group.demand);
      }
      for (const Site& site : sites) settle(site, near);
      return true;
    }
    const std::size_t each = std::max(kSitesInLeaf, (sites.size() + kBranching - 1) / kBranching);
    for (std::size_t from = 0; from < sites.size(); from += each) {
      if (!visit(sites.subspan(from, std::min(each, sites.size() - from)), near, clock))
        return false;
    }
    return true;
  }

  std::vector<int> inReach(std::span<const Site> sites, const std::vector<int>& outer) const {
    const Position centre = sites[sites.size() / 2].at;
    double squaredRadius = 0, unitCost = kInfinity;
    for (const Site& site : sites) {
      squaredRadius = std::max(squaredRadius, Space::squaredChord(site.at, centre));
      unitCost = std::min(unitCost, problem_.unitCost[site.facility]);
    }
    const double radius = std::sqrt(squaredRadius);
    const double rateOfChord =
        problem_.costPerDistance * (space_.onSphere() ? Space::kEarthRadiusKm : 1);
    std::vector<int> near;
    for (const int index : outer) {
      const Group& group = groups_[index];
      const double apart = std::sqrt(Space::squaredChord(group.centre, centre));
      const double chord = std::max(0.0, apart / kWider - radius - group.radius);
      const double steps =
          pricing_.stepsTo(chord / kWider * (space_.onSphere() ? Space::kEarthRadiusKm : 1));
      if (chord <= maxChord_ && rateOfChord * chord + unitCost + steps < dual_[index])
        near.push_back(index);
    }
    return near;
  }

  void settle(const Site& site, const std::vector<int>& near) {
    if (pricing_.reprice) {
      pricing_.surcharge[site.facility] = 0;
      offersTo(site, near);
      pricing_.reprice({&site.facility, 1}, bidders_);
    }
    const double allowed = pricing_.allowed[site.facility];
    double& gain = pricing_.gain[site.facility] = offersTo(site, near);
    for (int step = 0; step < kMostLowerings && gain > allowed * (1 + 1e-9); ++step) {
      if (step == 0) pricing_.overpaid.push_back(site.facility);
      bidders_.resize(near.size());
      for (std::size_t at = 0; at < near.size(); ++at) bidders_.dropped[at] = dropped_[near[at]];
      bidders_.lowerTo(allowed);
      for (std::size_t at = 0; at < near.size(); ++at) {
        double& dual = dual_[near[at]];
        dual = lowered(dual, dropped_[near[at]], bidders_.dropped[at]);
        kernel_.setLevel(static_cast<int>(at), dual);
      }
      gain = offersTo(site, near);
    }
  }

  double offersTo(const Site& site, const std::vector<int>& near) {
    const double surcharge = pricing_.surchargeOf(site.facility);
    const double total =
        kernel_.offersTo(site.at, problem_.unitCost[site.facility] + surcharge, bidders_.offer);
    if (wide_.empty()) return total;
    // Offers stop short at maxDistance, so groups that it cuts through are taken member by member.
    for (const int at : wide_) {
      if (bidders_.offer[at] == 0) continue;
      const Group& group = groups_[near[at]];
      const double clear = maxChord_ - group.radius;
      if (clear > 0 && Space::squaredChord(group.centre, site.at) <= clear * clear) continue;
      bidders_.offer[at] = exactOffer(site, group, dual_[near[at]] - surcharge) / group.demand;
    }
    return bidders_.gain();
  }

  double exactOffer(const Site& site, const Group& group, double groupLevel) const {
    double total = 0;
    for (const Member& member : group.members) {
      if (Space::squaredChord(member.at, site.at) > maxChord_ * maxChord_) continue;
      const double distance = space_.distance(member.at, site.at);
      const double rate = problem_.rate(site.facility, distance) + pricing_.stepsTo(distance);
      total += member.demand * std::max(0.0, groupLevel - rate);
    }
    return total;
  }

  const Problem& problem_;
  const std::vector<Group>& groups_;
  Pricing& pricing_;
  std::vector<double> dual_, dropped_;  // by group
  Space space_;
  double maxChord_;
  GainKernel kernel_;
  std::vector<Site> sites_;
  // These follow the groups in the kernel. `wide_` lists those that maxDistance might cut through.
  Bidders bidders_;
  std::vector<int> wide_;
};

}  // namespace

bool priceByGroups(const Problem& problem, const std::vector<Group>& groups, WorkClock& clock,
                   Pricing& pricing) {
  return GroupPricing(problem, *problem.geometryAs<Points>(), groups, pricing).run(clock);
}

}  // namespace fl
