#include "solve/reordering.hpp"

#include "distance/points/spatial_order.hpp"
#include "distance/subset.hpp"

namespace fl {
namespace {

constexpr int kLeastClients = 500;

}  // namespace

Reordering::Reordering(Problem& problem, const Options& options) {
  const Points* points = problem.geometryAs<Points>();
  // Traces list clients by index, and the robust greedy breaks ties by it.
  const bool robust =
      problem.outliers > 0 && (options.algorithm != Algorithm::Auto ||
                               1.0 * problem.clients() * problem.facilities() <= kAutoEdgeBudget);
  if (points == nullptr || problem.clients() < kLeastClients || options.trace || robust) return;
  original_ = spatialOrder(points->clientX, points->clientY);
  problem = withClients(std::move(problem), original_);
}

void Reordering::restore(Solution& solution) const {
  if (original_.empty()) return;
  std::vector<int> moved(original_.size());
  for (int at = 0; at < static_cast<int>(moved.size()); ++at) moved[original_[at]] = at;
  solution.certificate.level = gather(solution.certificate.level, moved);
  if (auto& certificate = solution.objectiveCertificate)
    certificate->level = gather(certificate->level, moved);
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
