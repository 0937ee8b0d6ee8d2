#include "bound/primal_dual_relaxation.hpp"

#include <utility>

namespace fl {
namespace {

// The step of a client's dual as a share of its scale, and that of a service level's price.
constexpr double kDualStep = 0.2, kServiceStep = 0.05;
// A service level's breach is measured against the demand on its smaller side, and this share of
// all.
constexpr double kLeastSide = 0.01;
// After a breach of this size has changed its sign, the price's pace is damped. It recovers with
// each step.
constexpr double kWideSwing = 0.3, kDamping = 0.6, kRecovery = 1.01;
// So many steps and a bound are about the work of so many iterations.
constexpr int kStepsPerBound = 5, kIterationsPerBound = 3;
constexpr int kLeastStepsOnCore = 15, kMostStepsOnCore = 150;
// As many sites may join the plan at once as are chosen, and this many more.
constexpr int kSpareNewSites = 3;
// Modules are never taken to cost less than this share of their price, or there would be no end to
// them.
constexpr double kLeastModulePrice = 0.01;

}  // namespace

PrimalDualRelaxation::PrimalDualRelaxation(const Problem& problem, DualPoint start, Form form)
    : LoadRelaxation(problem, std::move(start), form),
      plan_(problem_),
      stepOf_(problem.clients()) {}

double PrimalDualRelaxation::Swing::paceAfter(double breach) {
  if (breach * widest < 0) {
    if (std::abs(widest) > kWideSwing) pace *= kDamping;
    widest = 0;
  }
  if (std::abs(breach) > std::abs(widest)) widest = breach;
  return pace = std::min(1.0, pace * kRecovery);
}

void PrimalDualRelaxation::adoptCore() {
  plan_.focus(core_, *restrictions_, siteRange_, leastModules_, leastLoad_);
  for (const Core::Client& client : core_.clients) stepOf_[client.index] = kDualStep * client.scale;
}

void PrimalDualRelaxation::restart() {
  point_.opened.resize(problem_.facilities());
  point_.modules.resize(problem_.facilities());
  lastShortfall_.clear();
  lastBreach_.clear();
  if (!rebuild()) return;
  plan_.closeAll();
  for (int at = 0; at < static_cast<int>(core_.sites.size()); ++at) {
    const Core::Site& site = core_.sites[at];
    const double share = site.required ? 1 : opened(at), price = point_.loadPrice[site.facility];
    if (share == 0) continue;
    const double mean = std::clamp(opened(at) > 0 ? meanModules(at) : 0, site.load.leastModules,
                                   site.load.mostModules);
    const double fewer = std::floor(mean);
    plan_.add(site.facility, fewer, price, offers_).opened = share * (fewer + 1 - mean);
    if (mean > fewer)
      plan_.add(site.facility, fewer + 1, price, offers_).opened = share * (mean - fewer);
  }
  addPromisingSites();
  work_ += plan_.step(offers_, stepOf_);
  publish();
}

// The sites that the bound chose keep every limit between them, so the plan can always keep them
// too.
void PrimalDualRelaxation::addPromisingSites() {
  std::vector<char> isOpen(states_.size());
  for (const FractionalPlan::Column& column : plan_.columns())
    isOpen[core_.siteOf[column.facility]] |= column.opened > 0;
  std::vector<Keyed> promising;
  int room = kSpareNewSites;
  for (int at = 0; at < static_cast<int>(states_.size()); ++at) {
    const Core::Site& site = core_.sites[at];
    const SiteTerm& term = states_[at].term;
    if (states_[at].chosen) {
      ++room;
      plan_.add(site.facility, term.modules, term.price, offers_);
      isAtLeastPrice(at);
    }
    const auto [perSite, perModule, forRoom] = plan_.chargeOn(site);
    const double reduced = term.rho + perSite + forRoom +
                           perModule * (perModule < 0 ? std::max(1.0, term.modules) : 1);
    if (isOpen[at] && site.load.leastModules < site.load.mostModules)
      promising.push_back({-kInfinity, at});
    if (!isOpen[at] && !states_[at].chosen && reduced < 0) promising.push_back({reduced, at});
  }
  sortKeyed(promising);
  for (auto next = promising.begin(); next != promising.end() && room >= 0; ++next) {
    const int at = next->index;
    const Core::Site& site = core_.sites[at];
    const auto [perSite, perModule, forRoom] = plan_.chargeOn(site);
    SiteLoad load = site.load;
    load.modulePrice = std::max(load.modulePrice + perModule, kLeastModulePrice * load.modulePrice);
    solveTerm(at, -kInfinity, load);
    const SiteTerm& term = states_[at].term;
    const double reduced = term.rho + perSite + forRoom +
                           (site.load.modulePrice + perModule - load.modulePrice) * term.modules;
    if (!isOpen[at] && !(reduced < 0)) continue;
    plan_.add(site.facility, term.modules, term.price, offers_);
    room -= isOpen[at] ? 0 : 1;
  }
  work_ += 10.0 * states_.size();
}

// A level that most demand must meet is better seen as a toll on the rest: the duals fall as its
// price rises. Returns by how much they are to fall.
double PrimalDualRelaxation::moveServicePrices(RulePrices& prices) {
  const std::vector<double>& used = plan_.used();
  covered_ = core_.fixedInBand;
  double unassigned = 0;
  for (const Core::Client& client : core_.clients) {
    const int j = client.index;
    for (int band = 0; band < core_.bands; ++band) {
      covered_[band] += used[j * core_.bands + band] * problem_.demand[j];
      backups_.noteUse(j * core_.bands + band, used[j * core_.bands + band]);
    }
    unassigned += paysToll(client) ? problem_.demand[j] * shortfall_[j] : 0;
  }
  std::partial_sum(covered_.begin(), covered_.end(), covered_.begin());
  backups_.absorb(core_, servicePrice_, covered_, 1);
  backups_.move(core_, servicePrice_, kDualStep);

  const double total = problem_.totalDemand() + 1e-300;
  double fall = 0;
  for (int level = 0; level + 1 < core_.bands; ++level) {
    const double need = problem_.serviceLevels[level].demand;
    const bool isToll = need > total / 2;
    const double breach = (need - covered_[level] - (isToll ? unassigned : 0)) /
                          (std::max(0.0, std::min(need, total - need)) + kLeastSide * total);
    if (level == static_cast<int>(lastBreach_.size())) lastBreach_.push_back(breach);
    if (level == static_cast<int>(swings_.size())) swings_.emplace_back();
    const double pace = swings_[level].paceAfter(breach);
    const double ahead = 2 * breach - std::exchange(lastBreach_[level], breach);
    double& price = prices.service[level];
    const double wanted =
        price + pace * kServiceStep * (price + weight_ / total) * std::clamp(ahead, -1.0, 1.0);
    const double next = std::clamp(wanted, 0.0, rules_.ceiling(level));
    coreTooSmall_ |= wanted > next;
    fall += isToll ? next - price : 0;
    price = next;
  }
  return fall;
}

void PrimalDualRelaxation::step() {
  valueOfClients();
  work_ += plan_.step(offers_, stepOf_) + 6.0 * core_.clients.size();
  for (const Core::Client& client : core_.clients) {
    for (int band = 0; band < core_.bands; ++band)
      shortfall_[client.index] -= plan_.used()[client.index * core_.bands + band];
  }
  RulePrices prices = rules_.prices();
  prices.budget = plan_.budgetPrice();
  const double fall = core_.bands > 1 ? moveServicePrices(prices) : 0;
  rules_.setPrices(prices);
  if (lastShortfall_.empty()) lastShortfall_ = shortfall_;
  for (const Core::Client& client : core_.clients) {
    const int j = client.index;
    const double ahead = 2 * shortfall_[j] - std::exchange(lastShortfall_[j], shortfall_[j]);
    moveDual(client, stepOf_[j] * ahead - (paysToll(client) ? fall : 0));
  }
}

void PrimalDualRelaxation::iterate(int iterations, double enough, double /*memory*/) {
  for (; iterations > 0 && bound_ <= enough && bound_ < kInfinity;
       iterations -= kIterationsPerBound) {
    for (int done = 0; done < kStepsPerBound; ++done) step();
    stepsOnCore_ += kStepsPerBound;
    plan_.dropClosed();
    if (stepsOnCore_ >= (coreTooSmall_ ? kLeastStepsOnCore : kMostStepsOnCore)) {
      keepTrial();
      if (!rebuild()) return;
    } else if (evaluate() == kInfinity) {
      return;
    }
    if (trialBound_ > bound_) keepTrial();
    addPromisingSites();
    publish();
  }
}

void PrimalDualRelaxation::publish() {
  std::fill(point_.opened.begin(), point_.opened.end(), 0);
  std::fill(point_.modules.begin(), point_.modules.end(), 0);
  for (const FractionalPlan::Column& column : plan_.columns()) {
    Core::Pair* pair = core_.pairs.data() + core_.sites[core_.siteOf[column.facility]].first;
    const float kept = point_.opened[column.facility] > 0 ? 1 : 0;
    for (const FractionalPlan::Column::Entry& entry : column.entries) {
      pair->used = kept * pair->used + static_cast<float>(column.opened) * entry.share;
      ++pair;
    }
    point_.opened[column.facility] += column.opened;
    point_.modules[column.facility] += column.opened * column.modules;
  }
}

Layout PrimalDualRelaxation::layout() const {
  Layout layout(problem_.facilities());
  for (int at = 0; at < static_cast<int>(core_.sites.size()); ++at) {
    if (opened(at) > 0.5) layout[core_.sites[at].facility] = std::round(meanModules(at));
  }
  return layout;
}

}  // namespace fl
