#include "load/split_plan.hpp"

#include "distance/assign.hpp"
#include "load/master.hpp"

namespace fl {
namespace {

constexpr int kMostFlows = 40;
// For a proof, and for a plan.
constexpr double kExact = 1e-11, kCloseEnough = 1e-4;
// On missing all the demand, in first flows' costs. Higher prices cost digits, so they come late.
constexpr double kFirstFine = 100, kFineGrowth = 1000, kMostFine = 1e11;

// By service level, counting every connection as the rewards do.
std::vector<double> demandRewarded(const Problem& problem, const Plan& plan) {
  std::vector<double> rewarded;
  for (const ServiceLevel& level : problem.serviceLevels) {
    Sum sum;
    for (std::size_t at = 0; at < plan.amounts.size(); ++at)
      sum.add(plan.connections[at].distance <= level.within ? plan.amounts[at] : 0);
    rewarded.push_back(sum.value());
  }
  return rewarded;
}

}  // namespace

SplitPlan::SplitPlan(Neighbours& neighbours, const std::vector<OpenSite>& sites,
                     std::vector<double> price, const std::vector<char>& leftOut, bool slack,
                     std::vector<double> servicePrice, double enough)
    : problem_(neighbours.problem()), servicePrice_(std::move(servicePrice)) {
  const std::size_t rows = problem_.serviceLevels.size();
  const double total = rows > 0 ? TotalLoad(problem_).most + 1e-300 : 1;
  servicePrice_.resize(rows);
  std::vector<double> need;
  for (const ServiceLevel& level : problem_.serviceLevels)
    need.push_back(level.demand * (slack ? 1 - 6e-13 : 1) / total);
  std::optional<Master> master;
  double fine = kFirstFine;
  for (int flows = 1;; ++flows) {
    flow_.emplace(neighbours, sites, price, leftOut, slack, servicePrice_);
    const bool fits = flow_->solve();
    work_ += flow_->work();
    if (!fits) {
      bound_ = cost_ = kInfinity;
      plans_.clear();
      return;
    }
    double cost = flow_->cost(), bound = cost - flow_->doubt();
    if (rows == 0) {
      cost_ = cost;
      bound_ = bound;
      return;
    }
    std::vector<double> given = demandRewarded(problem_, plans_.emplace_back(flow_->plan()));
    double rewards = 0;
    for (std::size_t row = 0; row < rows; ++row) {
      cost += servicePrice_[row] * given[row];
      rewards += servicePrice_[row] * need[row] * total;
      given[row] /= total;
    }
    bound_ = std::max(bound_, bound + rewards * (1 - 1e-14));
    if (!master) master.emplace(need, fine * (cost > 0 ? cost : 1));
    master->add(cost, std::move(given));
    const auto closed = [&] {
      return master->cost() - bound_ <= (slack ? kExact : kCloseEnough) * master->cost();
    };
    if (closed() && master->fallsShort() && (fine *= kFineGrowth) <= kMostFine)
      master->raiseFine(kFineGrowth);
    weights_ = master->weights();
    cost_ = master->fallsShort() ? kInfinity : std::max(0.0, master->cost());
    if (closed() || cost_ == 0 || bound_ > enough || flows == kMostFlows) return;

    const std::vector<double> prices = master->prices();
    for (std::size_t row = 0; row < rows; ++row)
      servicePrice_[row] = std::max(0.0, prices[row] / total);
    for (const Transport::Sink& sink : flow_->sinks()) {
      if (sink.facility != kNone) price[sink.facility] = sink.price;
    }
  }
}

Plan SplitPlan::plan() const {
  if (plans_.empty()) return flow_->plan();
  Plan mix;
  mix.open = plans_[0].open;
  for (int j = 0; j < problem_.clients(); ++j) {
    for (std::size_t part = 0; part < plans_.size(); ++part) {
      const Plan& plan = plans_[part];
      for (int at = plan.start[j]; weights_[part] > 0 && at < plan.start[j + 1]; ++at) {
        std::size_t place = mix.start.back();
        while (place < mix.amounts.size() &&
               mix.connections[place].facility != plan.connections[at].facility)
          ++place;
        if (place == mix.amounts.size()) {
          mix.connections.push_back(plan.connections[at]);
          mix.amounts.push_back(0);
        }
        mix.amounts[place] += weights_[part] * plan.amounts[at];
      }
    }
    // Weights that add up to 1 may still leave a whole client a rounding short.
    if (mix.amounts.size() == mix.start.back() + 1U &&
        std::abs(mix.amounts.back() - problem_.demand[j]) < 1e-14 * problem_.demand[j])
      mix.amounts.back() = problem_.demand[j];
    mix.endClient();
  }
  orderConnections(problem_, mix);
  return mix;
}

}  // namespace fl
