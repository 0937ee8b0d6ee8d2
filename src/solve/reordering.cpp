#include "solve/reordering.hpp"

#include "distance/points/spatial_order.hpp"
#include "distance/subset.hpp"
#include "model/select.hpp"

namespace fl {
namespace {

constexpr int kLeastClients = 500;

}  // namespace

Reordering::Reordering(Problem& problem, const Options& options) {
  const Points* points = problem.geometryAs<Points>();
  // Traces list clients by index, and the robust greedy breaks ties by it.
  const bool robust = problem.outliers > 0 &&
                      (options.algorithm != Algorithm::Auto || problem.pairs() <= kAutoEdgeBudget);
  if (points == nullptr || problem.clients() < kLeastClients || options.trace || robust) return;
  original_ = spatialOrder(points->clientX, points->clientY);
  problem = withClients(std::move(problem), original_);
}

std::vector<int> Reordering::restore(std::vector<int>& clients) const {
  std::vector<Keyed> order;
  order.reserve(clients.size());
  for (const int client : clients)
    order.push_back({static_cast<double>(original_.empty() ? client : original_[client]),
                     static_cast<int>(order.size())});
  sortKeyed(order);
  std::vector<int> from;
  for (const auto [client, at] : order) {
    clients[from.size()] = static_cast<int>(client);
    from.push_back(at);
  }
  return from;
}

void Reordering::restore(Solution& solution) const {
  if (original_.empty()) return;
  std::vector<int> moved(original_.size());
  for (int at = 0; at < static_cast<int>(moved.size()); ++at) moved[original_[at]] = at;
  solution.certificate.dual = gather(solution.certificate.dual, moved);
  if (auto& certificate = solution.objectiveCertificate)
    certificate->dual = gather(certificate->dual, moved);
  if (solution.contributions) solution.contributions = gather(*solution.contributions, moved);
  Plan plan;
  plan.open = solution.plan.open;
  plan.connections.reserve(solution.plan.connections.size());
  for (const int client : moved) {
    plan.copyConnections(solution.plan, client);
    plan.endClient();
  }
  solution.plan = std::move(plan);
}

}  // namespace fl
