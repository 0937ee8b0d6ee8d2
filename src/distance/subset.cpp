#include "distance/subset.hpp"

#include "distance/row_scan.hpp"
#include "model/failure.hpp"

namespace fl {
namespace {

// Keeps the links whose `end` is among the kept, and renumbers it.
Links linksAmong(const Links& links, std::vector<int> Links::*end, const std::vector<int>& kept,
                 int count) {
  std::vector<int> number(count, kNone), chosen;
  for (int at = 0; at < static_cast<int>(kept.size()); ++at) number[kept[at]] = at;
  for (int link = 0; link < static_cast<int>(links.distance.size()); ++link) {
    if (number[(links.*end)[link]] != kNone) chosen.push_back(link);
  }
  Links few{gather(links.client, chosen), gather(links.facility, chosen),
            gather(links.distance, chosen)};
  few.*end = gather(number, few.*end);
  return few;
}

// Checks the row here, where a bad cell can still be named by its own indices.
const double* checkedRow(const Geometry& matrix, int client, int columns) {
  const double* row = std::get<Matrix>(matrix).row(client);
  const int bad = firstBadDistance({row, static_cast<std::size_t>(columns)});
  if (bad != kNone) throw BadCell{client, bad};
  return row;
}

Geometry clientGeometry(const Problem& problem, const std::vector<int>& clients) {
  if (const auto* points = problem.geometryAs<Points>()) {
    return Points{points->onSphere, gather(points->clientX, clients),
                  gather(points->clientY, clients), points->facilityX, points->facilityY};
  }
  if (const auto* network = problem.geometryAs<Network>()) {
    return Network{network->graph, gather(network->clientNode, clients), network->facilityNode};
  }
  if (const auto* links = problem.geometryAs<Links>()) {
    return linksAmong(*links, &Links::client, clients, problem.clients());
  }
  return Matrix{[whole = problem.geometry, columns = problem.facilities(), clients](int client) {
    return checkedRow(*whole, clients[client], columns);
  }};
}

Geometry siteGeometry(const Problem& problem, const std::vector<int>& sites) {
  if (const auto* points = problem.geometryAs<Points>()) {
    return Points{points->onSphere, points->clientX, points->clientY,
                  gather(points->facilityX, sites), gather(points->facilityY, sites)};
  }
  if (const auto* network = problem.geometryAs<Network>()) {
    return Network{network->graph, network->clientNode, gather(network->facilityNode, sites)};
  }
  if (const auto* links = problem.geometryAs<Links>()) {
    return linksAmong(*links, &Links::facility, sites, problem.facilities());
  }
  return Matrix{[whole = problem.geometry, columns = problem.facilities(), sites,
                 cells = std::vector<double>(sites.size())](int client) mutable -> const double* {
    const double* row = checkedRow(*whole, client, columns);
    for (std::size_t at = 0; at < sites.size(); ++at) cells[at] = row[sites[at]];
    return cells.data();
  }};
}

}  // namespace

Problem withClients(Problem problem, const std::vector<int>& clients) {
  problem.setGeometry(clientGeometry(problem, clients));
  problem.demand = gather(problem.demand, clients);
  problem.penalty = gather(problem.penalty, clients);
  problem.connections = gather(problem.connections, clients);
  problem.outliers = std::min(problem.outliers, problem.clients());
  return problem;
}

void copySites(const Problem& from, const std::vector<int>& sites, Problem& to) {
  for (const auto column : {&Problem::openingCost, &Problem::unitCost, &Problem::moduleSize,
                            &Problem::capacity, &Problem::minLoad}) {
    to.*column = gather(from.*column, sites);
  }
  to.status = gather(from.status, sites);
  if (!from.spend.empty()) to.spend = gather(from.spend, sites);
  if (!from.groupOf.empty()) to.groupOf = gather(from.groupOf, sites);
}

Problem withSites(Problem problem, const std::vector<int>& sites) {
  problem.setGeometry(siteGeometry(problem, sites));
  copySites(problem, sites, problem);
  problem.minFacilities = std::min(problem.minFacilities, problem.facilities());
  problem.maxFacilities = std::min(problem.maxFacilities, problem.facilities());
  return problem;
}

}  // namespace fl
