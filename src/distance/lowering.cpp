#include "distance/lowering.hpp"

#include "distance/distances.hpp"
#include "model/simd.hpp"

namespace fl {
namespace {

constexpr int kMostSteps = 40;
// A little too far, or each of the site's many neighbours needs lowering again.
constexpr double kOvershoot = 1e-5;
constexpr double kCloseEnough = 0.02;

// The mark up to which each `dropped` must be raised to take `excess` off: Newton's method, inside
// a bracket that it bisects when stuck.
double waterMark(const Bidders& bidders, double excess) {
  const auto& [demand, offer, dropped] = bidders;
  double low = kInfinity, high = 0;
  for (std::size_t at = 0; at < demand.size(); ++at) {
    if (offer[at] == 0) continue;
    low = std::min(low, dropped[at]);
    high = std::max(high, dropped[at] + offer[at]);
  }
  double mark = low;
  for (int step = 0; step < kMostSteps; ++step) {
    double taken = 0, giving = 0;
    for (std::size_t at = 0; at < demand.size(); ++at) {
      const double drop = mark - dropped[at];
      taken += demand[at] * std::min(std::max(drop, 0.0), offer[at]);
      giving += demand[at] * static_cast<double>((drop >= 0) & (drop < offer[at]));
    }
    (taken < excess ? low : high) = mark;
    if (taken >= excess && taken <= excess * (1 + kCloseEnough)) break;
    mark += (excess * (1 + kCloseEnough / 4) - taken) / giving;
    if (!(mark > low && mark < high)) mark = (low + high) / 2;
  }
  return high;
}

}  // namespace

void Bidders::resize(std::size_t count) {
  for (auto* column : {&demand, &offer, &dropped}) column->resize(count);
}

double Bidders::gain() const {
  simd::Pair total{};
  std::size_t at = 0;
  for (; at + 2 <= demand.size(); at += 2)
    total += simd::load(&demand[at]) * simd::load(&offer[at]);
  return simd::sum(total) + (at < demand.size() ? demand[at] * offer[at] : 0);
}

void Bidders::lowerTo(double allowed) {
  const double mark = waterMark(*this, gain() - allowed * (1 - kOvershoot));
  for (std::size_t at = 0; at < demand.size(); ++at) {
    const double drop = std::min(std::max(mark - dropped[at], 0.0), offer[at]);
    offer[at] -= drop;
    dropped[at] += drop;
  }
}

OfferRadius::OfferRadius(const Problem& problem)
    : costPerDistance_(problem.costPerDistance),
      reach_(reachOf(problem)),
      leastUnitCost_(kInfinity) {
  for (const int site : usableSites(problem)) {
    leastUnitCost_ = std::min(leastUnitCost_, problem.unitCost[site]);
  }
}

double OfferRadius::operator()(double dual) const {
  if (dual <= leastUnitCost_) return -1;
  return std::min(reach_, (dual - leastUnitCost_) / costPerDistance_);
}

}  // namespace fl
