#include "load/split_plan.hpp"

#include "distance/assign.hpp"
#include "load/master.hpp"

namespace fl {
namespace {

constexpr int kMostFlows = 40;
// The work of making a plan of a flow, for each client.
constexpr double kPlanWork = 25;
// The gap at which a mix is good enough for a plan.
constexpr double kCloseEnough = 1e-4;
// The fine for missing all the demand, in first flows' costs. High prices cost digits, so they come
// late.
constexpr double kFirstFine = 100, kFineGrowth = 1000, kMostFine = 1e11;
// The share of itself by which a price may change after the first flow. It doubles with each.
constexpr double kFirstChange = 0.15;

}  // namespace

SplitPlan::SplitPlan(const Problem& problem, Neighbours& neighbours,
                     const std::vector<OpenSite>& sites, FlowTerms terms, double enough,
                     double serviceFine)
    : problem_(problem), terms_(std::move(terms)) {
  const std::size_t rows = problem_.serviceLevels.size();
  const double total = rows > 0 ? TotalLoad(problem_).most + 1e-300 : 1;
  std::vector<double>& servicePrice = terms_.prices.service;
  servicePrice.resize(rows);
  for (double& price : servicePrice) price = std::min(price, serviceFine);
  terms_.prices.load.resize(problem_.facilities());
  std::vector<double> need;
  for (const ServiceLevel& level : problem_.serviceLevels)
    need.push_back(level.demand *
                   (terms_.slack ? 1 - tolerance::kFlowSlack + 2 * tolerance::kBalance : 1) /
                   total);
  std::optional<Master> master;
  const bool fined = serviceFine < kInfinity;
  double fine = kFirstFine;
  for (int flows = 1;; ++flows) {
    if (!flow_.emplace(problem_, neighbours, sites, terms_).solve()) {
      bound_ = cost_ = kInfinity;
      plans_.clear();
      return;
    }
    for (const Transport::Sink& sink : flow_->sinks()) {
      if (sink.facility != kNone) terms_.prices.load[sink.facility] = sink.price;
    }
    const double rewardedCost = flow_->cost();
    double bound = rewardedCost - (problem_.hasBackups() ? 0 : flow_->optimalityError());
    if (rows == 0) {
      cost_ = rewardedCost;
      bound_ = bound;
      return;
    }
    const double cost = rewardedCost + flow_->rewards();
    std::vector<double> given = coveredDemand(problem_, plans_.emplace_back(flow_->plan()));
    neighbours.clock().count(kPlanWork * problem_.clients());
    for (std::size_t row = 0; row < rows; ++row) {
      bound += servicePrice[row] * need[row] * total * (1 - tolerance::kDust);
      given[row] /= total;
    }
    bound_ = std::max(bound_, bound);
    if (!master) master.emplace(need, fined ? serviceFine * total : fine * (cost > 0 ? cost : 1));
    master->add(cost, std::move(given));
    const auto closed = [&] {
      return master->cost() - bound_ <=
             (terms_.slack ? tolerance::kSum : kCloseEnough) * master->cost();
    };
    if (!fined && closed() && master->fallsShort() && (fine *= kFineGrowth) <= kMostFine)
      master->raiseFine(kFineGrowth);
    weights_ = master->weights();
    missesService_ = master->fallsShort();
    cost_ = missesService_ && !fined ? kInfinity : std::max(0.0, master->cost());
    if (closed() || cost_ == 0 || bound_ > enough || flows == kMostFlows) return;
    std::vector<double> wanted = master->prices();
    for (double& price : wanted) price = std::max(0.0, price / total);
    moveServicePrices(wanted, cost / total);
  }
}

// The master's prices swing widely at first, and a flow is slow from load prices that are far out.
void SplitPlan::moveServicePrices(const std::vector<double>& wanted, double meanRate) {
  const double change = std::ldexp(kFirstChange, static_cast<int>(plans_.size()) - 1);
  const bool damped = !terms_.slack && meanRate > 0 && problem_.loadsMatter();
  for (std::size_t row = 0; row < terms_.prices.service.size(); ++row) {
    double& price = terms_.prices.service[row];
    const double most = change * (price + meanRate);
    price = damped ? std::clamp(wanted[row], price - most, price + most) : wanted[row];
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
        std::abs(mix.amounts.back() - problem_.demand[j]) < tolerance::kDust * problem_.demand[j])
      mix.amounts.back() = problem_.demand[j];
    mix.endClient();
  }
  orderConnections(problem_, mix);
  return mix;
}

}  // namespace fl
