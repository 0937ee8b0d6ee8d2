#include "load/packing.hpp"

namespace fl {
namespace {

// A limit's surcharge starts at this share of what a move costs for each unit, grows by up to the
// next share at each local optimum that breaks it, and shrinks at each that breaks none.
constexpr double kFirstSurcharge = 0.1;
constexpr double kGrowth = 0.5;
constexpr double kShrink = 0.3;

// A small problem is soon searched through.
constexpr double kWorkPerSwap = 30;
// For one move. Ties can leave a site with many thousands of clients to swap.
constexpr int kMostSwapsTried = 100000;

// What the flow's prices say is lost by taking this option, on a scale that favours neither the
// small clients, which move little load, nor the large ones, which cost much.
double regretOf(const Transport& flow, const Transport::Option& option, double dual,
                double demand) {
  return (option.rate + flow.sinks()[option.sink].price - dual) * std::sqrt(demand);
}

}  // namespace

Packing::Packing(const Transport& flow, double breadth, bool keepModules, Random& random)
    : neighbours_(flow.neighbours()), problem_(neighbours_.problem()), random_(random) {
  SiteLoad unlimited(problem_, 0);
  unlimited.modulePrice = unlimited.minLoad = 0;
  unlimited.moduleSize = unlimited.capacity = kInfinity;
  unlimited.leastModules = 1;
  for (const Transport::Sink& sink : flow.sinks()) {
    const bool site = sink.facility != kNone;
    bins_.push_back({site ? SiteLoad(problem_, sink.facility) : unlimited, sink.price});
    if (site) open_.push_back(sink.facility);
    SiteLoad& limits = bins_.back().limits;
    if (keepModules) limits.capacity = std::min(limits.capacity, sink.most / Problem::kFit);
  }
  bins_.push_back({unlimited, 0});
  bins_.back().limits.capacity = problem_.outliers;

  std::vector<double> regrets;
  double perUnit = 0, dearest = 0;
  for (const int j : clientsWithDemand(problem_)) {
    const double dual = flow.dual(j), demand = problem_.demand[j];
    if (!flow.isLeftOut(j)) dearest = std::max(dearest, dual * demand * problem_.connections[j]);
    for (const Transport::Option& option : flow.options(j)) {
      if (option.flow == 0) regrets.push_back(regretOf(flow, option, dual, demand));
    }
  }
  bins_.back().price = dearest;
  const int kept = static_cast<int>(std::min<double>(breadth * bins_.size(), regrets.size()));
  const double mostRegret =
      kept < static_cast<int>(regrets.size()) ? valueAtRank(regrets, kept) : kInfinity;
  if (kept > 0) perUnit = valueAtRank(regrets, kept / 2);
  double demand = 0;
  for (int j = 0; j < problem_.clients(); ++j) {
    addClient(flow, j, mostRegret);
    demand += problem_.demand[j] / problem_.clients();
  }
  leastGain_ = 1e-12 * std::abs(cost_.value());
  leastSurcharge_ = perUnit > 0 ? kFirstSurcharge * perUnit / std::sqrt(demand)
                                : (leastGain_ > 0 ? 1e6 * leastGain_ : 1) / demand;
  firstEntering_.assign(bins_.size(), kNone);
  for (int bin = 0; bin < static_cast<int>(bins_.size()); ++bin) {
    bins_[bin].surcharge = leastSurcharge_;
    update(bin);
  }
  if (broken_ == 0) bestCost_ = cost_.value();
  work_ += 10.0 * regrets.size();
  neighbours_.clock().tick(work_);
}

// A client with backups keeps to being served, or not, as most of its flow is.
void Packing::addClient(const Transport& flow, int client, double mostRegret) {
  const double demand = problem_.demand[client], dual = flow.dual(client);
  const int first = firstChoice_.back(), outlierBin = static_cast<int>(bins_.size()) - 1;
  const int connections = problem_.connections[client];
  std::vector<Keyed> byFlow;
  int sites = 0;
  bool served = demand > 0 && !flow.isLeftOut(client);
  for (const Transport::Option& option : flow.options(client)) {
    if (option.rank == kNone && connections > 1) {
      served &= option.flow < demand * connections / 2;
    } else if (option.flow > 0 || regretOf(flow, option, dual, demand) <= mostRegret) {
      byFlow.push_back({-option.flow, static_cast<int>(choices_.size())});
      choices_.push_back({client, option.sink, option.rank, false, demand * option.rate, demand});
      sites += option.flow > 0 ? 1 : 0;
    }
  }
  served &= sites >= connections;
  if (!served && connections > 1) choices_.resize(first);
  const bool outlier = flow.isLeftOut(client);
  if (outlier || (problem_.outliers > 0 && connections == 1 && demand > 0 &&
                  demand * dual > bins_.back().price / 2)) {
    choices_.push_back({client, outlierBin, kNone, false, 0, 1});
  }
  if (outlier) flip(static_cast<int>(choices_.size()) - 1);
  keepLeast(byFlow, connections);
  for (int at = 0; served && at < connections; ++at) flip(byFlow[at].index);

  firstChoice_.push_back(static_cast<int>(choices_.size()));
  if (firstChoice_.back() - first <= connections) return;
  for (int choice = first; choice < firstChoice_.back(); ++choice)
    bins_[choices_[choice].bin].choices.push_back(choice);
}

// A little too much for the last module but one is fined, until another module is cheaper.
double Packing::finedCost(const Bin& bin, double load) {
  const SiteLoad& limits = bin.limits;
  if (load < limits.minLoad) {
    return limits.leastModules * limits.modulePrice +
           (limits.minLoad - load) * (bin.surcharge + std::max(0.0, -bin.price));
  }
  const double weight = bin.surcharge + std::max(0.0, bin.price);
  const double fine = weight * std::max(0.0, load - limits.capacity);
  if (load <= limits.moduleSize) return limits.modulePrice + fine;
  const double fewer = std::ceil(load / limits.moduleSize) - 1;
  const double over = load - fewer * limits.moduleSize;
  const double perUnit = std::max(weight, bin.surcharge + limits.modulePrice / limits.moduleSize);
  return fewer * limits.modulePrice + std::min(limits.modulePrice, perUnit * over) + fine;
}

void Packing::update(int index) {
  Bin& bin = bins_[index];
  const SiteLoad& limits = bin.limits;
  const double load = bin.load.value();
  cost_.add(-bin.cost);
  bin.cost =
      limits.modulePrice * std::max(limits.leastModules, std::ceil(load / limits.moduleSize));
  cost_.add(bin.cost);
  bin.fine = finedCost(bin, load) - bin.cost;
  broken_ -= bin.broken ? 1 : 0;
  bin.broken = load > limits.capacity || load < limits.minLoad;
  broken_ += bin.broken ? 1 : 0;
  enqueue(index);
}

void Packing::enqueue(int bin) {
  if (!bins_[bin].queued) queue_.push_back(bin);
  bins_[bin].queued = true;
}

void Packing::flip(int index) {
  Choice& choice = choices_[index];
  const double sign = (choice.taken = !choice.taken) ? 1 : -1;
  bins_[choice.bin].load.add(sign * choice.size);
  cost_.add(sign * choice.cost);
  if (fits()) sinceBest_.push_back(index);
}

// Makes the best shift into or out of the bin, or swap with another, if that helps.
void Packing::improve(int index) {
  const Bin& bin = bins_[index];
  leaving_.clear();
  entering_.clear();
  for (const int own : bin.choices) {
    const Choice& choice = choices_[own];
    for (int other = firstChoice_[choice.client]; other < firstChoice_[choice.client + 1];
         ++other) {
      if (choices_[other].taken == choice.taken) continue;
      if (choice.taken) {
        leaving_.push_back({own, other, kNone});
      } else {
        int& first = firstEntering_[choices_[other].bin];
        entering_.push_back({other, own, first});
        first = static_cast<int>(entering_.size()) - 1;
      }
    }
  }
  const Shift none{kNone, kNone, kNone};
  Shift best[2] = {none, none};
  double bestChange = -leastGain_;
  const double load = bin.load.value();
  int tried = 0;
  const auto consider = [&](const Shift& one, const Shift& two, const Bin& other, double change,
                            double added, double addedThere) {
    change -= bin.fine + other.fine;
    const bool modules = std::min(bin.limits.moduleSize, other.limits.moduleSize) < kInfinity;
    if (change >= bestChange && !modules) return;
    change += finedCost(bin, load + added) - bin.cost +
              (finedCost(other, other.load.value() + addedThere) - other.cost);
    if (change >= bestChange - 1e-12 * (bin.cost + other.cost + bin.fine + other.fine)) return;
    bestChange = change;
    best[0] = one;
    best[1] = two;
  };
  for (const Shift& in : entering_) {
    const Choice &from = choices_[in.from], &to = choices_[in.to];
    consider(in, none, bins_[from.bin], to.cost - from.cost, to.size, -from.size);
  }
  for (const Shift& out : leaving_) {
    const Choice &from = choices_[out.from], &to = choices_[out.to];
    const Bin& other = bins_[to.bin];
    consider(out, none, other, to.cost - from.cost, -from.size, to.size);
    for (int at = firstEntering_[to.bin]; at != kNone && tried < kMostSwapsTried;
         at = entering_[at].next, ++tried) {
      const Shift& in = entering_[at];
      const Choice &there = choices_[in.from], &here = choices_[in.to];
      consider(out, in, other, (to.cost - from.cost) + (here.cost - there.cost),
               here.size - from.size, to.size - there.size);
    }
  }
  for (const Shift& in : entering_) firstEntering_[choices_[in.from].bin] = kNone;
  const int work = 20 + 2 * tried + 6 * static_cast<int>(leaving_.size() + entering_.size());
  work_ += work;
  neighbours_.clock().tick(work);

  if (best[0].from == kNone) return;
  for (const Shift& shift : best) {
    if (shift.from == kNone) continue;
    flip(shift.from);
    flip(shift.to);
  }
  update(choices_[best[0].from].bin);
  update(choices_[best[0].to].bin);
}

void Packing::search(double work, double mostWork) {
  const double enough =
      kWorkPerSwap * static_cast<double>(choices_.size()) * static_cast<double>(choices_.size());
  work = std::min(work, enough);
  mostWork = std::min(mostWork, enough + work_);
  std::vector<int> batch;
  while (work_ < (fits() ? work : mostWork)) {
    for (; !queue_.empty() && work_ < mostWork; batch.clear()) {
      batch.swap(queue_);
      random_.shuffle(batch);
      for (const int bin : batch) {
        bins_[bin].queued = false;
        improve(bin);
        if (broken_ > 0 || cost_.value() >= bestCost_) continue;
        bestCost_ = cost_.value();
        sinceBest_.clear();
      }
    }
    // A negative fine is a module that is only half paid for.
    bool settled = true, strained = false;
    for (const Bin& bin : bins_) {
      settled &= !bin.broken && bin.fine >= 0;
      strained |= bin.surcharge > leastSurcharge_ || bin.price != 0;
    }
    if (settled && !strained) return;
    for (int index = 0; index < static_cast<int>(bins_.size()); ++index) {
      Bin& bin = bins_[index];
      if (!settled && !bin.broken && bin.fine >= 0) continue;
      const double factor =
          settled ? kShrink * (0.5 + random_.uniform()) : 1 + kGrowth * (0.5 + random_.uniform());
      bin.surcharge = std::clamp(bin.surcharge * factor, leastSurcharge_ / 2, 1e150);
      update(index);
    }
    work_ += 10 + static_cast<double>(bins_.size());
  }
}

Plan Packing::plan() {
  for (const int choice : sinceBest_) choices_[choice].taken = !choices_[choice].taken;
  Plan plan;
  plan.open = open_;
  for (int j = 0; j < problem_.clients(); ++j) {
    for (int at = firstChoice_[j]; at < firstChoice_[j + 1]; ++at) {
      const Choice& choice = choices_[at];
      if (choice.taken && choice.rank != kNone)
        plan.connections.push_back(neighbours_.connection(j, choice.rank));
    }
    plan.endClient();
  }
  for (const int choice : sinceBest_) choices_[choice].taken = !choices_[choice].taken;
  return plan;
}

}  // namespace fl
