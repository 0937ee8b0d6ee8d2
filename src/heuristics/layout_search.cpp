#include "heuristics/layout_search.hpp"

#include <utility>

#include "bound/site_term.hpp"
#include "distance/assign.hpp"
#include "load/rewards.hpp"

namespace fl {
namespace {

// The openings that get a flow, for each site that closes; and those that a kick draws from.
constexpr int kOpeningsTried = 3, kOpeningsDrawn = 40;
constexpr double kKickAnother = 0.3;
// Beside a plan with a wider gap than this, a repair goes on past a local optimum.
constexpr double kGapOfPoorPlan = 0.5;

// What the client would pay for its dearest connection with only the sites of this layout.
double dualWithin(const Problem& problem, const Transport& flow, const Layout& layout, int client) {
  double dual = -kInfinity;
  for (int missing = problem.connections[client]; missing > 0; --missing) {
    double next = problem.penaltyRate(client);
    for (const Transport::Option& option : flow.options(client)) {
      const Transport::Sink& sink = flow.sinks()[option.sink];
      const double priced = option.rate + sink.price;
      if (sink.facility != kNone && layout[sink.facility] > 0 && priced > dual)
        next = std::min(next, priced);
    }
    dual = next;
  }
  return std::max(dual, flow.dual(client));
}

bool sendsTo(const Transport& flow, int client, int facility) {
  const std::span<const Transport::Option> options = flow.options(client);
  return facility != kNone &&
         std::any_of(options.begin(), options.end(), [&](const Transport::Option& option) {
           return option.flow > 0 && flow.sinks()[option.sink].facility == facility;
         });
}

}  // namespace

LayoutSearch::LayoutSearch(Task& task, Neighbours& neighbours, LayoutTrials& trials)
    : task_(task),
      problem_(task.problem),
      neighbours_(neighbours),
      trials_(trials),
      random_(task.seed) {}

void LayoutSearch::suggest(Layout layout, FlowPrices prices) {
  suggested_ = {std::move(layout), std::move(prices)};
}

void LayoutSearch::repair(Layout layout, FlowPrices prices) {
  suggest(std::move(layout), std::move(prices));
  isRepairing_ = true;
}

void LayoutSearch::takeUp(const Start& start, bool onlyIfBetter) {
  Layout layout = start.layout;
  const auto isFree = [](double modules) { return modules == kInfinity; };
  if (!fines_ || std::any_of(layout.begin(), layout.end(), isFree)) {
    const Plan nearest = assignCheapest(neighbours_, openSitesOf(layout));
    if (!fines_) fines_.emplace(neighbours_, nearest);
    const Layout needed = layoutOf(problem_, nearest);
    for (const int i : nearest.open) layout[i] = isFree(layout[i]) ? needed[i] : layout[i];
  }
  PricedLayout priced = fines_->price(std::move(layout), start.prices, nullptr);
  if (!onlyIfBetter || !current_.split || priced.isBetterThan(current_)) {
    moveTo(std::move(priced));
  } else if (!priced.keepsRules || (1 - kGapOfPoorPlan) * priced.cost < current_.cost) {
    waiting_ = start;
  }
}

void LayoutSearch::enqueue(int facility) {
  if (std::find(queue_.begin(), queue_.end(), facility) == queue_.end()) queue_.push_back(facility);
}

// Queues the sites that have changed, and those that their clients could use.
void LayoutSearch::moveTo(PricedLayout next) {
  const PricedLayout last = std::exchange(current_, std::move(next));
  std::vector<char> affected(problem_.facilities(), last.split && last.keepsRules ? 0 : 1);
  for (const PricedLayout* each : {&last, &std::as_const(current_)}) {
    for (int j = 0; last.split && j < problem_.clients(); ++j) {
      const Transport& flow = each->split->flow();
      bool moved = false;
      for (const Transport::Option& option : flow.options(j)) {
        const int i = flow.sinks()[option.sink].facility;
        moved |= option.flow > 0 && i != kNone && last.layout[i] != current_.layout[i];
      }
      for (const Transport::Option& option : flow.options(j)) {
        if (moved && option.rank != kNone) affected[flow.sinks()[option.sink].facility] = 1;
      }
    }
  }
  std::erase_if(queue_, [&](int i) { return i == kNone || current_.layout[i] == 0; });
  for (const int i : openSitesOf(current_.layout)) {
    if (affected[i] || last.layout[i] == 0) enqueue(i);
  }
  queue_.push_back(kNone);
  random_.shuffle(queue_);
  // While rules are broken, one more site is the likeliest remedy.
  if (!current_.keepsRules)
    std::iter_swap(std::find(queue_.begin(), queue_.end(), kNone), queue_.end() - 1);
  if (current_.keepsRules && (std::exchange(isRepairing_, false) || !task_.best.hasPlan()))
    trials_.tryOnce(current_.layout, current_.split->prices());
}

// The present layout with the site closed, or with one module fewer.
Layout LayoutSearch::without(int facility) {
  Layout rest = current_.layout;
  if (facility == kNone) return rest;
  const bool required = problem_.status[facility] == Status::Required;
  const bool hasSpare = rest[facility] > SiteLoad(problem_, facility).leastModules;
  if (hasSpare && (required || random_.below(2) == 0)) {
    --rest[facility];
  } else if (!required) {
    rest[facility] = 0;
  }
  return rest;
}

// What each client would offer the closed sites. At the present prices the other sites seem to have
// room for the vacated one's clients, so half the time those clients offer more.
void LayoutSearch::collectBids(const Layout& rest, int vacated) {
  const Transport& flow = current_.split->flow();
  std::vector<double> servicePrice = current_.split->prices().service;
  for (double& price : servicePrice)
    price += random_.below(2) * random_.exponential() * fines_->meanRate();
  const Rewards rewards(problem_, servicePrice), paid(problem_, current_.split->prices().service);
  const double extra = problem_.loadsMatter() ? random_.below(2) * fines_->meanRate() : 0;
  bids_.resize(problem_.facilities());
  for (std::vector<Bid>& bids : bids_) bids.clear();
  for (int j = 0; j < problem_.clients(); ++j) {
    const double demand = problem_.demand[j];
    if (demand == 0) continue;
    // An outlier pays nothing now, so it offers only what it would earn toward a service level.
    double dual = flow.isLeftOut(j) ? 0 : dualWithin(fines_->problem(), flow, rest, j);
    if (sendsTo(flow, j, vacated)) dual = std::min(dual + extra, fines_->problem().penaltyRate(j));
    const Row& row = neighbours_[j];
    // The dual is net of the reward that the client earns at the nearest site that stays open.
    for (const Transport::Option& option : flow.options(j)) {
      if (flow.isLeftOut(j) || option.rank == kNone || rest[row.facility[option.rank]] == 0)
        continue;
      dual -= rewards.at(neighbours_, j, option.rank) - paid.at(neighbours_, j, option.rank);
      break;
    }
    int rank = 0;
    for (; neighbours_.has(j, rank) && row.rate[rank] - rewards.from(neighbours_, j, rank) < dual;
         ++rank) {
      const int i = row.facility[rank];
      const double gain = dual - row.rate[rank] + rewards.at(neighbours_, j, rank);
      const bool fits = problem_.splitDemand || !problem_.isOverloaded(i, demand);
      if (rest[i] == 0 && gain > 0 && fits) bids_[i].push_back({gain, demand, j});
    }
    task_.clock.tick(30 + 5 * rank);
  }
}

std::vector<LayoutSearch::Opening> LayoutSearch::rankOpenings(const Layout& rest, int vacated) {
  collectBids(rest, vacated);
  const Problem& fined = fines_->problem();
  const std::vector<int> open = openSitesOf(rest);
  std::vector<int> inGroup = countByGroup(fined, open);
  const int count = static_cast<int>(open.size());
  const double spent =
      current_.spent -
      (vacated == kNone ? 0
                        : problem_.spendOf(vacated) * (current_.layout[vacated] - rest[vacated]));

  std::vector<Opening> openings;
  int leastMiscount = current_.miscount;
  const auto consider = [&](int miscount, Opening opening, double spend) {
    if (miscount > leastMiscount) return;
    if (std::exchange(leastMiscount, miscount) > miscount) openings.clear();
    opening.rank += fines_->forSpending(spent + spend);
    if (opening.rank < kInfinity) openings.push_back(opening);
  };
  const int miscount = miscountOf(fined, count, inGroup);
  // Closing alone is tried first while sites lack load, which the duals do not show.
  if (rest != current_.layout)
    consider(miscount, {current_.underload > 0 ? -kInfinity : 0, kNone, 0, 0}, 0);
  for (int i = 0; i < problem_.facilities(); ++i) {
    if (i == vacated || problem_.status[i] == Status::Forbidden) continue;
    SiteLoad load(problem_, i);
    if (rest[i] > 0) {
      const double price = current_.split->prices().load[i];
      const double room = load.room(rest[i] + 1) - load.room(rest[i]);
      if (rest[i] < load.mostModules && price > 0)
        consider(miscount, {load.modulePrice - price * room, i, rest[i] + 1, 0}, load.spend);
      continue;
    }
    const SiteTerm term =
        siteTerm(load, bids_[i], 0, load.minLoad > 0 ? -fines_->meanRate() : 0, 0);
    const int group = problem_.groupOfSite(i);
    if (group != kNone) ++inGroup[group];
    consider(miscountOf(fined, count + 1, inGroup), {term.rho, i, term.modules, term.price},
             term.modules * load.spend);
    if (group != kNone) --inGroup[group];
  }
  task_.clock.count(40.0 * problem_.facilities());
  const auto byRank = [](const Opening& a, const Opening& b) {
    return std::pair(a.rank, a.facility) < std::pair(b.rank, b.facility);
  };
  const auto end = openings.begin() + std::min<int>(kOpeningsDrawn, openings.size());
  std::partial_sort(openings.begin(), end, openings.end(), byRank);
  openings.erase(end, openings.end());
  return openings;
}

PricedLayout LayoutSearch::priceWith(Layout rest, const Opening& opening,
                                     const PricedLayout* rival) const {
  FlowPrices guess = current_.split->prices();
  if (opening.facility != kNone) {
    rest[opening.facility] = opening.modules;
    guess.load[opening.facility] = opening.price;
  }
  return fines_->price(std::move(rest), guess, rival);
}

void LayoutSearch::tryMovesFrom(int facility) {
  const bool isFull =
      static_cast<int>(openSitesOf(current_.layout).size()) >= fines_->problem().maxFacilities;
  const Layout rest = without(facility);
  if (facility == kNone ? isFull && current_.miscount == 0 && !problem_.hasModules()
                        : rest == current_.layout)
    return;
  const std::vector<Opening> openings = rankOpenings(rest, facility);
  for (int at = 0; at < std::min<int>(facility == kNone ? 1 : kOpeningsTried, openings.size());
       ++at) {
    PricedLayout priced = priceWith(rest, openings[at], &current_);
    if (priced.isBetterThan(current_)) return moveTo(std::move(priced));
  }
}

void LayoutSearch::kick() {
  do {
    std::vector<int> open = openSitesOf(current_.layout);
    open.push_back(kNone);
    const int facility = random_.pick(open);
    const Layout rest = without(facility);
    const std::vector<Opening> openings = rankOpenings(rest, facility);
    if (!openings.empty()) moveTo(priceWith(rest, random_.pick(openings), nullptr));
  } while (random_.uniform() < kKickAnother);
}

void LayoutSearch::leaveLocalOptimum() {
  const Start here{current_.layout, current_.split->prices()};
  isRepairing_ &= !current_.keepsRules && task_.best.gap() > kGapOfPoorPlan;
  if (current_.keepsRules) trials_.tryOnce(here.layout, here.prices);
  // A layout is only worth coming back to once whole clients have been found to fit somewhere.
  if (current_.keepsRules && current_.cost < homeCost_ && task_.best.hasPlan()) {
    home_ = here;
    homeCost_ = current_.cost;
  }
  knownCost_ = task_.best.cost();
  if (current_.miscount == 0) closest_ = here.layout;
  if (!current_.keepsRules) fines_->raiseFor(current_);
  if (waiting_) return takeUp(*std::exchange(waiting_, std::nullopt), false);
  if (!current_.keepsRules || (home_ && home_->layout != here.layout))
    takeUp(home_ ? *home_ : here, false);
  if (current_.keepsRules) queue_.clear();
  if (current_.keepsRules || random_.below(2) == 0) kick();
}

void LayoutSearch::run(double work) {
  const double end = task_.clock.work() + work;
  // Another method may have found a better plan.
  if (task_.best.cost() < knownCost_ && current_.split && !isRepairing_) {
    knownCost_ = task_.best.cost();
    const Start best{layoutOf(problem_, task_.best.plan()), current_.split->prices()};
    if (best.layout != current_.layout) takeUp(best, true);
  }
  if (suggested_) takeUp(*std::exchange(suggested_, std::nullopt), !isRepairing_);
  while (task_.clock.work() < end && !task_.isFinished()) {
    task_.clock.count(problem_.facilities());
    if (queue_.empty()) {
      leaveLocalOptimum();
      continue;
    }
    const int facility = queue_.back();
    queue_.pop_back();
    tryMovesFrom(facility);
  }
}

}  // namespace fl
