#include "presolve/diameter.hpp"

#include <span>

#include "distance/network/graph.hpp"
#include "distance/points/space.hpp"

namespace fl {
namespace {

bool noneBeyond(std::span<const double> distances, double limit) {
  return std::none_of(distances.begin(), distances.end(),
                      [&](double each) { return each > limit && each < kInfinity; });
}

// The diagonal of a box around all the places.
double diameterOf(const Points& points) {
  const Space space(points.onSphere);
  Position low{kInfinity, kInfinity, kInfinity}, high{-kInfinity, -kInfinity, -kInfinity};
  const auto include = [&](const std::vector<double>& x, const std::vector<double>& y) {
    for (std::size_t at = 0; at < x.size(); ++at) {
      const Position position = space.position(x[at], y[at]);
      for (int axis = 0; axis < 3; ++axis) {
        low[axis] = std::min(low[axis], position[axis]);
        high[axis] = std::max(high[axis], position[axis]);
      }
    }
  };
  include(points.clientX, points.clientY);
  include(points.facilityX, points.facilityY);
  return space.distanceOfChord(std::sqrt(Space::squaredChord(low, high)));
}

// A shortest path leaves each node at most once.
double diameterOf(const Graph& graph) {
  double total = 0;
  for (int node = 0; node < graph.nodes; ++node) {
    double longest = 0;
    for (const Arc& arc : graph.leaving[node]) longest = std::max(longest, arc.length);
    total += longest;
  }
  return total;
}

}  // namespace

bool spansAllPairs(const Problem& problem, double distance) {
  const double safe = distance * (1 - tolerance::kCount);
  if (const auto* points = problem.geometryAs<Points>()) return diameterOf(*points) <= safe;
  if (const auto* network = problem.geometryAs<Network>())
    return diameterOf(*network->graph) <= safe;
  if (const auto* links = problem.geometryAs<Links>()) return noneBeyond(links->distance, distance);
  const std::size_t columns = problem.facilities();
  for (int j = 0; j < problem.clients(); ++j) {
    if (!noneBeyond({problem.geometryAs<Matrix>()->row(j), columns}, distance)) return false;
  }
  return true;
}

}  // namespace fl
