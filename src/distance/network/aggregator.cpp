// Aggregation on a road network, by Voronoi cells of the clients and of the sites.
#include "distance/aggregator.hpp"

#include "distance/distances.hpp"
#include "distance/grouping.hpp"
#include "distance/network/group_table.hpp"
#include "distance/network/pricing.hpp"
#include "distance/network/skeleton.hpp"
#include "model/simd.hpp"

namespace fl {
namespace {

// A client's table goes this many mean distances past its own site or the mean, whichever is
// farther, and this many times as far as its dual.
constexpr double kPastSite = 0.8, kPastDual = 1.15;
// Below this many nodes for each hub, a skeleton saves too little.
constexpr double kLeastHubs = 5000, kHubsPerSite = 100, kNodesPerHub = 10;

class NetworkAggregator final : public Aggregator {
 public:
  NetworkAggregator(const Problem& problem, const Network& network)
      : problem_(problem),
        network_(network),
        graph_(*network.graph),
        clients_(clientsWithDemand(problem)),
        sites_(usableSites(problem)),
        kinds_(kindsOf(problem)),
        clientCells_(graph_, gather(network.clientNode, clients_),
                     gather(problem.demand, clients_)) {}

  Partition group(double count) override {
    const Cells::Level& cells = clientCells_.about(count);
    clientCells_.centreOnMedians();
    Partition groups{std::vector<int>(problem_.clients(), kNone), cells.count()};
    centreOf_.resize(problem_.clients());
    for (std::size_t at = 0; at < clients_.size(); ++at) {
      groups.groupOf[clients_[at]] = cells.cellOf[at];
      centreOf_[clients_[at]] = cells.centre[cells.cellOf[at]];
    }
    return splitBy(groups, kinds_.groupOf, kinds_.count);
  }

  Geometry centres(const Partition& groups) override {
    std::vector<int> node(groups.count, kNone);
    for (const int client : clients_) {
      int& centre = node[groups.groupOf[client]];
      centre = centre == kNone ? network_.clientNode[client] : centreOf_[client];
    }
    return Network{network_.graph, std::move(node), network_.facilityNode};
  }

  std::optional<Links> table(const Partition& groups, const std::vector<int>& sites,
                             const Plan& plan, const std::vector<double>& dual,
                             WorkClock& clock) override {
    const Cells::Level& cells = siteCells().about(static_cast<double>(sites.size()));
    const std::vector<int> cellOf = gather(cells.cellOf, placesIn(sites_, sites));
    open_ = plan.open;
    const double openSites = std::max<double>(1, plan.open.size());
    return groupTable(problem_, networkFor(groups, openSites), groups, radii(plan, dual), sites,
                      Grouping(cellOf, cells.count()).positions(), openSites, clock);
  }

  bool price(Pricing& pricing, const Partition& /*groups*/, double perSite, double openSites,
             WorkClock& clock) override {
    if (!problem_.isCoupled()) capDuals(pricing.dual);
    return priceByCells(problem_, sites_, siteCells(), perSite, openSites, clock, pricing);
  }

  std::vector<int> relocate(const Plan& plan, WorkClock& /*clock*/) override {
    std::vector<int> siteAt(graph_.nodes, kNone);
    std::vector<char> hasSite(graph_.nodes);
    for (const int site : sites_) {
      const int node = network_.facilityNode[site], rival = siteAt[node];
      if (rival == kNone || problem_.openingCost[site] < problem_.openingCost[rival])
        siteAt[node] = site;
      hasSite[node] = 1;
    }
    std::vector<double> weight(graph_.nodes);
    for (const int client : clients_) {
      if (!plan.of(client).empty()) weight[network_.clientNode[client]] += problem_.demand[client];
    }
    Voronoi voronoi(graph_, Voronoi::Roads::AsDirected);
    voronoi.addCentres(gather(network_.facilityNode, plan.open));
    const std::vector<int> medians = voronoi.medians(std::move(weight), hasSite);
    std::vector<int> open = plan.open;
    for (std::size_t at = 0; at < open.size(); ++at) {
      const bool stays =
          problem_.status[open[at]] == Status::Required || medians[at] == voronoi.centres()[at];
      if (!stays) open[at] = siteAt[medians[at]];
    }
    return open;
  }

 private:
  // A table's short lists can leave a group to pay for a site alone. It need never offer more than
  // the next open site would charge.
  void capDuals(std::vector<double>& dual) const {
    Voronoi voronoi(graph_, Voronoi::Roads::AsDirected);
    voronoi.addCentres(gather(network_.facilityNode, open_));
    std::vector<double> toNext(open_.size(), kInfinity);
    for (int node = 0; node < graph_.nodes; ++node) {
      for (const Arc& arc : graph_.leaving[node]) {
        const int cell = voronoi.cellOf(arc.head);
        if (cell == voronoi.cellOf(node) || cell == kNone) continue;
        toNext[cell] = std::min(
            toNext[cell], voronoi.distanceTo(node) + arc.length + voronoi.distanceTo(arc.head));
      }
    }
    double unitCost = 0;
    for (const int site : open_) unitCost = std::max(unitCost, problem_.unitCost[site]);
    for (const int client : clients_) {
      const int node = network_.clientNode[client], cell = voronoi.cellOf(node);
      if (cell == kNone || problem_.connections[client] > 1) continue;
      const double spare = toNext[cell] + voronoi.distanceTo(node);
      if (spare < problem_.maxDistance)
        dual[client] = std::min(dual[client], problem_.costPerDistance * spare + unitCost);
    }
  }

  // A skeleton serves for as long as it is finer than the groups.
  const Network& networkFor(const Partition& groups, double openSites) {
    const double hubs = std::max(kLeastHubs, kHubsPerSite * openSites);
    const bool alone = groups.count == static_cast<int>(clients_.size());
    if (alone || groups.count > hubs || kNodesPerHub * hubs > graph_.nodes) return network_;
    if (!skeleton_) skeleton_ = skeletonOf(network_, static_cast<int>(hubs));
    return *skeleton_;
  }

  Cells& siteCells() {
    if (!siteCells_) {
      siteCells_.emplace(graph_, gather(network_.facilityNode, sites_),
                         std::vector<double>(sites_.size(), 1));
    }
    return *siteCells_;
  }

  std::vector<double> radii(const Plan& plan, const std::vector<double>& dual) const {
    std::vector<simd::Pair> sums(problem_.facilities());  // of demand, and of demand x distance
    double widest = 0;
    for (const int client : clients_) {
      for (const auto [site, distance] : plan.of(client)) {
        sums[site] += problem_.demand[client] * simd::Pair{1, distance};
        widest = std::max(widest, distance);
      }
    }
    const OfferRadius radiusAt(problem_);
    const double pastSite = (problem_.isCoupled() ? 2 : 1) * kPastSite;
    std::vector<double> radius(problem_.clients(), -1);
    for (const int client : clients_) {
      double wanted = widest;
      if (!plan.of(client).empty()) {
        const auto [site, distance] = plan.of(client).back();
        const double mean = sums[site][1] / sums[site][0];
        wanted = std::max(distance, mean) + pastSite * mean;
      }
      wanted = std::max(wanted, kPastDual * radiusAt(dual[client]));
      radius[client] = std::min(wanted, radiusAt(problem_.penaltyRate(client)));
      for (const ServiceLevel& service : problem_.serviceLevels)
        radius[client] = std::max(
            radius[client],
            std::min(service.within < kInfinity ? service.within : wanted, problem_.maxDistance));
    }
    return radius;
  }

  const Problem& problem_;
  const Network& network_;
  const Graph& graph_;
  std::vector<int> clients_, sites_;
  Partition kinds_;
  Cells clientCells_;
  std::optional<Cells> siteCells_;
  std::optional<Network> skeleton_;
  std::vector<int> open_;      // in the plan of the latest table
  std::vector<int> centreOf_;  // by client: the centre of its cell in the latest groups
};

}  // namespace

std::unique_ptr<Aggregator> aggregatorOf(const Problem& problem, const Network& network) {
  return std::make_unique<NetworkAggregator>(problem, network);
}

}  // namespace fl
