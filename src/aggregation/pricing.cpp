#include "aggregation/pricing.hpp"

#include <numeric>

#include "aggregation/gain_kernel.hpp"
#include "distance/spatial_order.hpp"

namespace fl {
namespace {

constexpr std::size_t kSitesInLeaf = 32, kBranching = 4;
constexpr int kMostLowerings = 6;
constexpr double kWider = 1 + 1e-6;  // far above rounding error

// Walks down a tree of runs of sites in spatial order, keeping the groups that can reach each run.
class Pricing {
 public:
  Pricing(const Problem& problem, const Points& points, const ClientGroups& clients,
          const std::vector<Group>& groups, double sitePrice)
      : level(groups.size()),
        gain(problem.facilities()),
        problem_(problem),
        clients_(clients),
        groups_(groups),
        space_(points.onSphere),
        sitePrice_(sitePrice),
        maxChord_(problem.maxDistance < kInfinity
                      ? space_.chordOfDistance(problem.maxDistance) * kWider
                      : kInfinity),
        kernel_(points.onSphere, problem.costPerDistance) {
    for (const int i : spatialOrder(points.facilityX, points.facilityY)) {
      if (problem.status[i] == Status::Forbidden) continue;
      sites_.push_back({space_.position(points.facilityX[i], points.facilityY[i]), i});
    }
  }

  bool run(const Deadline& deadline) {
    std::vector<int> all(groups_.size());
    std::iota(all.begin(), all.end(), 0);
    return visit(sites_, all, deadline);
  }

  std::vector<double> level;  // by group
  std::vector<double> gain;   // by facility

 private:
  struct Site {
    Position at;
    int facility;
  };

  bool visit(std::span<const Site> sites, const std::vector<int>& outer, const Deadline& deadline) {
    if (deadline.passed()) return false;
    const std::vector<int> near = inReach(sites, outer);
    if (sites.size() <= kSitesInLeaf) {
      kernel_.clear();
      for (const int group : near) kernel_.add(groups_[group], level[group]);
      for (const Site& site : sites) settle(site, near);
      return true;
    }
    const std::size_t each = std::max(kSitesInLeaf, (sites.size() + kBranching - 1) / kBranching);
    for (std::size_t from = 0; from < sites.size(); from += each) {
      if (!visit(sites.subspan(from, std::min(each, sites.size() - from)), near, deadline))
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
      if (chord <= maxChord_ && rateOfChord * chord + unitCost < level[index])
        near.push_back(index);
    }
    return near;
  }

  void settle(const Site& site, const std::vector<int>& near) {
    const int i = site.facility;
    const bool candidate = problem_.status[i] == Status::Candidate;
    const double allowed =
        candidate ? std::max(0.0, problem_.openingCost[i] + sitePrice_) : kInfinity;
    gain[i] = offersTo(site, near);
    for (int step = 0; step < kMostLowerings && gain[i] > allowed * (1 + 1e-9); ++step) {
      double offering = 0;
      for (std::size_t at = 0; at < near.size(); ++at) {
        if (offer_[at] > 0) offering += groups_[near[at]].demand;
      }
      // A little too far, or each of the site's many neighbours needs lowering again.
      const double drop = (gain[i] - allowed * (1 - 1e-5)) / offering;
      for (std::size_t at = 0; at < near.size(); ++at) {
        double& lowered = level[near[at]];
        lowered = std::max(0.0, lowered - std::min(drop, offer_[at]));
        kernel_.setLevel(static_cast<int>(at), lowered);
      }
      gain[i] = offersTo(site, near);
    }
  }

  double offersTo(const Site& site, const std::vector<int>& near) {
    const double total = kernel_.offersTo(site.at, problem_.unitCost[site.facility], offer_);
    if (maxChord_ == kInfinity) return total;
    // Offers stop short at maxDistance, so groups that it cuts through are taken member by member.
    double inReach = 0;
    for (std::size_t at = 0; at < near.size(); ++at) {
      const Group& group = groups_[near[at]];
      const double apart = std::sqrt(Space::squaredChord(group.centre, site.at));
      if (apart / kWider - group.radius > maxChord_) {
        offer_[at] = 0;
      } else if (offer_[at] > 0 && apart + group.radius > maxChord_) {
        offer_[at] = exactOffer(site, group, level[near[at]]) / group.demand;
      }
      inReach += offer_[at] * group.demand;
    }
    return inReach;
  }

  double exactOffer(const Site& site, const Group& group, double groupLevel) const {
    double total = 0;
    for (const auto& member : clients_.members(group)) {
      if (Space::squaredChord(member.at, site.at) > maxChord_ * maxChord_) continue;
      const double rate = problem_.rate(site.facility, space_.distance(member.at, site.at));
      total += member.demand * std::max(0.0, groupLevel - rate);
    }
    return total;
  }

  const Problem& problem_;
  const ClientGroups& clients_;
  const std::vector<Group>& groups_;
  Space space_;
  double sitePrice_, maxChord_;
  GainKernel kernel_;
  std::vector<Site> sites_;
  std::vector<double> offer_;
};

}  // namespace

std::optional<Certificate> certifyByGroups(const Problem& problem, const Points& points,
                                           const ClientGroups& clients,
                                           const std::vector<Group>& groups,
                                           std::vector<double> level, double sitePrice,
                                           const Deadline& deadline) {
  Pricing pricing(problem, points, clients, groups, sitePrice);
  for (std::size_t at = 0; at < groups.size(); ++at) {
    for (const auto& member : clients.members(groups[at])) {
      pricing.level[at] = std::max(pricing.level[at], level[member.client]);
    }
  }
  if (!pricing.run(deadline)) return std::nullopt;
  // Levels only fell after a site was priced, so its gain is still an upper bound.
  for (std::size_t at = 0; at < groups.size(); ++at) {
    for (const auto& member : clients.members(groups[at])) {
      level[member.client] = std::min(level[member.client], pricing.level[at]);
    }
  }
  const double bound = boundFromGains(problem, level, pricing.gain);
  return Certificate{std::move(level), bound};
}

}  // namespace fl
