// Aggregation on coordinates, where a group stands at its centre of demand.
#include "distance/aggregator.hpp"

#include "distance/points/pricing.hpp"
#include "distance/points/relocation.hpp"

namespace fl {
namespace {

// Of a site and a group near it, in one pricing: about a second.
constexpr double kMostPricingPairs = 2e8;
// Groups for each open site. Those that maxDistance cuts are priced member by member, so coarser
// ones would only be slower.
constexpr double kLeastWithinReach = 300;

class PointAggregator final : public Aggregator {
 public:
  PointAggregator(const Problem& problem, const Points& points)
      : problem_(problem),
        points_(points),
        space_(points.onSphere),
        clientAt_(space_.positions(points.clientX, points.clientY)),
        clients_(problem, clientAt_),
        relocation_(problem, points, clientAt_) {}

  Partition group(double count) override {
    return clients_.atMost(static_cast<int>(std::min<double>(count, problem_.clients())));
  }

  Geometry centres(const Partition& groups) override {
    Points centres{points_.onSphere, {}, {}, points_.facilityX, points_.facilityY};
    const MeasuredGroups measured(problem_, clientAt_, groups);
    for (const Group& group : measured.groups()) {
      // A lone client keeps its coordinates to the last digit, since reach may turn on that.
      const int first = group.members.front().client;
      const auto [x, y] = group.radius > 0
                              ? space_.coordinates(group.centre)
                              : std::array{points_.clientX[first], points_.clientY[first]};
      centres.clientX.push_back(x);
      centres.clientY.push_back(y);
    }
    return centres;
  }

  bool price(Pricing& pricing, const Partition& groups, double perSite, double openSites,
             WorkClock& clock) override {
    if (problem_.maxDistance < kInfinity) perSite = std::max(perSite, kLeastWithinReach);
    const double count = openSites * std::min(perSite, kMostPricingPairs / problem_.facilities());
    const MeasuredGroups finer(problem_, clientAt_,
                               splitBy(group(count), groups.groupOf, groups.count));
    return priceByGroups(problem_, finer.groups(), clock, pricing);
  }

  std::vector<int> relocate(const Plan& plan, WorkClock& clock) override {
    return relocation_.improve(plan, clock);
  }

 private:
  const Problem& problem_;
  const Points& points_;
  Space space_;
  std::vector<Position> clientAt_;
  ClientGroups clients_;
  Relocation relocation_;
};

}  // namespace

std::unique_ptr<Aggregator> aggregatorOf(const Problem& problem, const Points& points) {
  return std::make_unique<PointAggregator>(problem, points);
}

}  // namespace fl
