#include "bound/relaxation.hpp"

#include "bound/projection.hpp"

namespace fl {
namespace {

// What visiting a client costs, in list entries.
constexpr int kClientWork = 8;

// Tuned for the fewest steps to a tight bound, on maps and on dense random matrices alike.
constexpr double kClientStep = 0.1;  // as a share of what the client offers to its best site
constexpr double kLeastOffer = 0.3;  // of the mean offer, so that no client's step is 0
constexpr double kSiteStep = 1.2;    // 1 is safe in theory; 2 diverges
constexpr int kStepsBetweenRescalings = 50;

}  // namespace

Relaxation::Relaxation(Neighbours& neighbours, DualPoint start, double ceiling)
    : problem_(neighbours.problem()),
      clock_(neighbours.clock()),
      lists_(&neighbours),
      status_(&problem_.status),
      ceiling_(ceiling),
      point_(std::move(start)),
      shares_(problem_.facilities()),
      offers_(problem_.facilities()),
      lastGain_(problem_.facilities()),
      weight_(problem_.facilities()) {
  focus(neighbours, problem_.status);
}

void Relaxation::focus(Neighbours& lists, const std::vector<Status>& status) {
  lists_ = &lists;
  status_ = &status;
  candidates_.clear();
  required_.clear();
  for (int facility = 0; facility < problem_.facilities(); ++facility) {
    if (status[facility] == Status::Candidate) {
      candidates_.push_back(facility);
    } else {
      if (status[facility] == Status::Required) required_.push_back(facility);
      point_.opened[facility] = status[facility] == Status::Required ? 1 : 0;
    }
    const double opened = point_.opened[facility];
    shares_[facility] = simd::Pair{opened, opened > 0 && opened < 1 ? 1.0 : 0.0};
  }
  least_ = problem_.minFacilities - static_cast<int>(required_.size());
  most_ = problem_.maxFacilities - static_cast<int>(required_.size());
  bound_ = -kInfinity;
  age_ = 0;
  clock_.count(problem_.facilities());
}

// A client's step follows what it offers to its best site, and what that site's other clients do.
void Relaxation::chooseSteps() {
  const Status* status = status_->data();
  active_.clear();
  settledValue_ = 0;
  double totalWeight = 0;
  std::vector<int> firstSite;
  std::vector<simd::Pair> pooled(problem_.facilities());
  for (int client = 0; client < problem_.clients(); ++client) {
    const double demand = problem_.demand[client], connections = problem_.connections[client];
    if (demand == 0) continue;
    const double cap = std::min(problem_.penalty[client], ceiling_) / (demand * connections);
    const Row& row = (*lists_)[client];
    int rank = 0;
    while (lists_->has(client, rank) && status[row.facility[rank]] == Status::Forbidden) ++rank;
    const double first = rank < row.size ? std::min(cap, row.rate[rank]) : cap;
    double& dual = point_.dual[client];
    const bool settled =
        first == cap || (connections == 1 && status[row.facility[rank]] == Status::Required);
    if (problem_.outliers == 0 && settled) {
      settledValue_ += demand * connections * (dual = first);
      continue;
    }
    dual = std::clamp(dual, first, cap);
    active_.push_back({client, demand, connections, cap, dual - first});
    firstSite.push_back(rank < row.size ? row.facility[rank] : 0);
    pooled[firstSite.back()] += simd::Pair{demand * (dual - first), demand};
    totalWeight += demand * (dual - first);
    clock_.count(rank + kClientWork);
  }
  const double floor = std::max(totalWeight, 1e-6 * ceiling_) / std::max<double>(1, active_.size());
  for (std::size_t at = 0; at < active_.size(); ++at) {
    Active& active = active_[at];
    const simd::Pair pool = pooled[firstSite[at]];
    active.step =
        kClientStep * ((active.step + pool[0] / pool[1]) / 2 + kLeastOffer * floor / active.demand);
  }
  leastWeight_ = kClientStep * floor;
}

// Each dual moves to where connections - (the opened share of the sites below it) equals its
// movement over its step. Returns the sum of the clients' values.
double Relaxation::moveDuals() {
  const simd::Pair* shares = shares_.data();
  simd::Pair* offers = offers_.data();
  const bool outliers = problem_.outliers > 0;
  value_.clear();
  double value = settledValue_;
  int visited = 0;
  for (const Active& active : active_) {
    const Row& row = (*lists_)[active.client];
    const double step = active.step, cap = active.cap;
    const double wanted = active.connections * (outliers ? 1 - point_.leftOut[active.client] : 1);
    const simd::Pair effect{-step, 1};
    simd::Pair walk{point_.dual[active.client] + step * wanted, 0};
    int rank = 0;
    while (true) {
      const double* rate = row.rate;
      const int* facility = row.facility;
      for (const int size = row.size; rank < size && rate[rank] < walk[0]; ++rank) {
        walk += effect * shares[facility[rank]];
      }
      if (rank < row.size || row.complete || rate[rank - 1] >= cap) break;
      lists_->grow(active.client);
    }
    const double* rate = row.rate;
    const int* facility = row.facility;
    double dual = rank > 0 ? std::max(walk[0], rate[rank - 1]) : walk[0];
    if (dual > cap) {
      dual = cap;
      while (rank > 0 && rate[rank - 1] > cap) --rank;
    }
    point_.dual[active.client] = dual;

    const double demand = active.demand, weight = demand * step * std::max(1.0, walk[1]);
    for (int at = 0; at < rank; ++at) {
      offers[facility[at]] += simd::Pair{demand * (dual - rate[at]), weight};
    }
    value += active.connections * (demand * dual);
    if (outliers) value_.push_back(active.connections * (demand * dual));
    visited += rank + kClientWork;
  }
  clock_.count(visited + 4.0 * candidates_.size());
  if (!outliers) return value;
  scratch_ = value_;
  return sumWithoutLargest(scratch_, problem_.outliers);
}

void Relaxation::evaluate(double value) {
  const double rounding = roundingOf(problem_);
  const auto rhoOf = [&](int i) {
    return problem_.openingCost[i] - offers_[i][0] * (1 + rounding);
  };
  double bound = value, magnitude = value;
  const auto open = [&](double rho) {
    bound += rho;
    magnitude += std::abs(rho);
  };
  for (const int facility : required_) open(rhoOf(facility));
  rho_.resize(candidates_.size());
  for (std::size_t at = 0; at < rho_.size(); ++at)
    rho_[at] = {rhoOf(candidates_[at]), candidates_[at]};
  if (least_ <= 0 && most_ >= static_cast<int>(rho_.size())) {
    for (const Keyed& rho : rho_) open(std::min(0.0, rho.key));
  } else {
    const int chosen = chooseCheapestSet(rho_, least_, most_);
    for (int at = 0; at < chosen; ++at) open(rho_[at].key);
  }
  bound -= rounding * magnitude;
  if (bound <= bound_) return;
  bound_ = bound;
  bestRho_.swap(rho_);
  if (status_ == &problem_.status) bestDual_ = point_.dual;
}

void Relaxation::moveOpened() {
  steps_.resize(candidates_.size());
  const double momentum = age_ > 0 ? 1 : 0;
  for (std::size_t at = 0; at < steps_.size(); ++at) {
    const int i = candidates_[at];
    const double gain = offers_[i][0];
    weight_[i] = std::max(offers_[i][1], weight_[i] * kWeightDecay);
    const double step = kSiteStep / (weight_[i] + leastWeight_);
    const double ahead = gain + momentum * (gain - lastGain_[i]);
    steps_[at] = {point_.opened[i] + step * (ahead - problem_.openingCost[i]), step};
    lastGain_[i] = gain;
  }
  point_.sitePrice = clearingPrice<ProjectedStep>(steps_, least_, most_, point_.sitePrice);
  for (std::size_t at = 0; at < steps_.size(); ++at) {
    const int i = candidates_[at];
    const double opened = steps_[at].at(point_.sitePrice);
    const bool moving = opened != point_.opened[i];
    shares_[i] = simd::Pair{point_.opened[i] = opened, moving ? 1 : shares_[i][1] * kMovementDecay};
  }
}

// Leaving a client out is a private, free site that only `outliers` clients may open.
void Relaxation::moveLeftOut() {
  steps_.resize(active_.size());
  for (std::size_t at = 0; at < active_.size(); ++at) {
    const Active& active = active_[at];
    const double weight = active.demand * active.step * active.connections * active.connections;
    const double step = kSiteStep / weight;
    const double ahead = age_ > 0 ? 2 * value_[at] - lastValue_[at] : value_[at];
    steps_[at] = {point_.leftOut[active.client] + step * ahead, step};
  }
  lastValue_ = value_;
  outlierPrice_ = clearingPrice<ProjectedStep>(steps_, 0, problem_.outliers, outlierPrice_);
  for (std::size_t at = 0; at < active_.size(); ++at) {
    point_.leftOut[active_[at].client] = steps_[at].at(outlierPrice_);
  }
}

void Relaxation::iterate(int iterations, double enough) {
  for (; iterations > 0 && bound_ <= enough; --iterations, ++age_) {
    if (age_ % kStepsBetweenRescalings == 0) chooseSteps();
    for (const int facility : candidates_) offers_[facility] = simd::Pair{};
    for (const int facility : required_) offers_[facility] = simd::Pair{};
    evaluate(moveDuals());
    moveOpened();
    if (problem_.outliers > 0) moveLeftOut();
    clock_.tick(0);
  }
}

DualPoint pointOfPlan(Neighbours& neighbours, const Plan& plan, double sitePrice) {
  const Problem& problem = neighbours.problem();
  DualPoint point{std::vector<double>(problem.clients()), std::vector<double>(problem.facilities()),
                  std::vector<double>(problem.outliers > 0 ? problem.clients() : 0)};
  for (const int facility : plan.open) point.opened[facility] = 1;
  std::vector<double> load(problem.facilities());
  for (int j = 0; j < problem.clients(); ++j) {
    for (const Connection& connection : plan.of(j)) load[connection.facility] += problem.demand[j];
  }
  double dearest = 0;
  for (int j = 0; j < problem.clients(); ++j) {
    if (plan.of(j).empty() || problem.demand[j] == 0) continue;
    const auto [site, distance] = plan.of(j).back();
    const double share = std::max(0.0, problem.openingCost[site] + sitePrice) / load[site];
    double dual = problem.rate(site, distance) + share;
    // No client pays more than its spare site would cost it.
    const Row& row = neighbours[j];
    int skipped = problem.connections[j];
    for (int rank = 0; rank < row.size && row.rate[rank] < dual; ++rank) {
      if (point.opened[row.facility[rank]] == 1 && skipped-- == 0) dual = row.rate[rank];
    }
    point.dual[j] = dual;
    dearest = std::max(dearest, problem.connections[j] * problem.demand[j] * dual);
  }
  for (int j = 0; j < problem.clients(); ++j) {
    if (!plan.of(j).empty() || problem.demand[j] == 0) continue;
    const bool outlier = problem.outliers > 0 && problem.penalty[j] > dearest;
    if (outlier) point.leftOut[j] = 1;
    const double value = outlier ? dearest : problem.penalty[j];
    point.dual[j] = value / (problem.demand[j] * problem.connections[j]);
  }
  return point;
}

}  // namespace fl
