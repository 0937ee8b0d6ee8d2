#include "distance/metric.hpp"

#include "distance/distances.hpp"
#include "distance/network/graph.hpp"
#include "model/simd.hpp"

namespace fl {
namespace {

// Clients x facilities x the smaller of the two: about a third of a millisecond.
constexpr double kCheapSteps = 2e6;
// Distances computed between collinear points miss the inequality by a rounding error.
constexpr double kRounding = 1 + 1e-12;

// Between two sides the inequality reads d(a, x) <= d(a, y) + d(b, y) + d(b, x) for all x and y:
// no place tells a and b farther apart than the shortest way between them.
bool consistent(const double* a, const double* b, int paddedSize) {
  simd::Pair shortest = simd::both(kInfinity), widest = simd::both(0);
  const simd::Pair rounding = simd::both(kRounding);
  for (int at = 0; at < paddedSize; at += 2) {
    const simd::Pair x = simd::load(a + at), y = simd::load(b + at);
    shortest = simd::min(shortest, x + y);
    widest = simd::max(widest, simd::max(x, y) - simd::min(x, y) * rounding);
  }
  return std::max(widest[0], widest[1]) <= std::min(shortest[0], shortest[1]) * kRounding;
}

bool checkAllPairs(const Problem& problem) {
  const std::vector<int> sites = usableSites(problem);
  const int clients = problem.clients(), siteCount = static_cast<int>(sites.size());
  const int few = std::min(clients, siteCount), many = std::max(clients, siteCount);
  if (static_cast<double>(few) * few * many > kCheapSteps) return false;

  std::vector<int> column(problem.facilities());
  for (int at = 0; at < siteCount; ++at) column[sites[at]] = at;
  const int stride = many + many % 2;
  std::vector<double> table(few * stride);
  const auto distances = makeDistances(problem);
  const auto fitsRowsBefore = [&](int a) {
    table[a * stride + stride - 1] = table[a * stride + many - 1];
    for (int b = 0; b < a; ++b) {
      if (!consistent(&table[a * stride], &table[b * stride], stride)) return false;
    }
    return true;
  };
  std::vector<Connection> found;
  for (int client = 0; client < clients; ++client) {
    distances->nearest(client, std::max(1, siteCount), found);
    if (found.size() < sites.size()) return false;
    for (const auto [facility, distance] : found) {
      const int site = column[facility];
      table[clients == few ? client * stride + site : site * stride + client] = distance;
    }
    if (clients == few && !fitsRowsBefore(client)) return false;
  }
  for (int site = 0; clients != few && site < few; ++site) {
    if (!fitsRowsBefore(site)) return false;
  }
  return true;
}

}  // namespace

bool knownMetric(const Problem& problem) {
  if (problem.maxDistance < kInfinity) return false;
  if (const auto* network = problem.geometryAs<Network>()) return !network->graph->directed;
  return problem.geometryAs<Points>() != nullptr || checkAllPairs(problem);
}

}  // namespace fl
