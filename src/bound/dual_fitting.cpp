#include "bound/dual_fitting.hpp"

#include <utility>

namespace fl {
namespace {

constexpr int kGoldenSteps = 10;

// 1 / R. Facility i allows a scale of (f + sum of e) / (sum of alpha) for every set of clients,
// and the sets that offer anything at one scale give the next (Dinkelbach's method).
double largestFittingScale(Neighbours& neighbours, const std::vector<double>& alpha) {
  const Problem& problem = neighbours.problem();
  struct Star {
    double cost;
    double paid;
  };
  std::vector<Star> stars(problem.facilities());
  for (double scale = 1;;) {
    for (int i = 0; i < problem.facilities(); ++i) stars[i] = {problem.openingCost[i], 0};
    for (int j = 0; j < problem.clients(); ++j) {
      const double dual = scale * alpha[j], demand = problem.demand[j];
      const Row& row = neighbours.below(j, dual);
      for (int rank = 0; rank < row.size && row.rate[rank] < dual; ++rank) {
        stars[row.facility[rank]].cost += demand * row.rate[rank];
        stars[row.facility[rank]].paid += demand * alpha[j];
      }
    }
    double next = scale;
    for (const Star& star : stars) {
      if (star.paid > 0) next = std::min(next, star.cost / star.paid);
    }
    if (next >= scale * (1 - 1e-13)) return next;
    scale = next;
  }
}

Certificate scaled(Neighbours& neighbours, std::vector<double> dual, double scale) {
  for (double& value : dual) value *= scale;
  const double bound = boundAt(neighbours, dual);
  return {std::move(dual), bound};
}

}  // namespace

Certificate fitDual(Neighbours& neighbours, const std::vector<double>& alpha) {
  return scaled(neighbours, alpha, largestFittingScale(neighbours, alpha));
}

Certificate bestScaledDual(Neighbours& neighbours, const std::vector<double>& alpha) {
  const Problem& problem = neighbours.problem();
  Certificate best = fitDual(neighbours, alpha);
  const auto tryScale = [&](double scale) {
    const Certificate tried = scaled(neighbours, alpha, scale);
    if (tried.bound > best.bound) best = tried;
    return tried.bound;
  };
  if (!problem.hasModules() && !problem.hasBackups() && problem.outliers == 0) return best;

  // The bound is concave in the scale, so a golden-section search finds its peak.
  constexpr double kGolden = 0.6180339887498949;
  double near = 0, far = 1, inner = kGolden, innerBound = tryScale(inner);
  for (int step = 0; step < kGoldenSteps; ++step) {
    const double probe = near + kGolden * (inner - near), probeBound = tryScale(probe);
    if (probeBound > innerBound) {
      far = std::exchange(inner, probe);
      innerBound = probeBound;
    } else {
      near = std::exchange(far, probe);
    }
  }
  return best;
}

}  // namespace fl
