#include "load/transport.hpp"

#include "distance/assign.hpp"

namespace fl {
namespace {

constexpr int kSpareOptions = 2;
constexpr double kSetupWork = 1500;

using tolerance::kBalance, tolerance::kDust;

}  // namespace

Transport::Transport(const Problem& problem, Neighbours& neighbours,
                     const std::vector<OpenSite>& sites, const FlowTerms& terms)
    : neighbours_(neighbours),
      problem_(problem),
      clock_(neighbours.clock()),
      rewards_(problem_, terms.prices.service),
      sinkOf_(problem_.facilities(), kNone),
      clients_(problem_.clients()) {
  clock_.count(kSetupWork);
  const double wider = terms.slack ? 1 + tolerance::kFlowSlack : 1;
  double room = 0, needed = 0;
  for (const auto& [i, load] : sites) {
    sinkOf_[i] = static_cast<int>(sinks_.size());
    const double size = load.moduleSize < kInfinity ? problem_.moduleSize[i] : kInfinity;
    const auto roomOf = [&, i = i](double modules) {
      return std::min(problem_.capacity[i], modules * size) * wider;
    };
    const double most = roomOf(load.mostModules),
                 least = std::min(problem_.minLoad[i] / wider, most);
    const double paid = std::max(least, roomOf(load.leastModules));
    const double perUnit = paid < most ? load.modulePrice / size : 0;
    const double guess =
        std::clamp(terms.prices.load.empty() ? 0 : terms.prices.load[i], least > 0 ? -kInfinity : 0,
                   most < kInfinity ? kInfinity : perUnit);
    sinks_.push_back({i, least, most, paid, perUnit, guess});
    firstModules_ += load.leastModules * load.modulePrice;
    limitsLoads_ |= least > 0 || paid < kInfinity;
    room += most;
    needed += least;
  }
  sinks_.push_back({kNone, 0, kInfinity, kInfinity, 0, 0});
  distance_.assign(sinks_.size(), kInfinity);
  via_.resize(sinks_.size());

  for (const int j : clientsWithDemand(problem_)) {
    clients_[j].leftOut = !terms.leftOut.empty() && terms.leftOut[j] != 0;
    widen(j, problem_.connections[j] + kSpareOptions, -kInfinity);
    if (clients_[j].leftOut) continue;
    place(j);
    const double load = problem_.demand[j] * problem_.connections[j];
    room -= problem_.mustServe(j) ? load * (1 - tolerance::kCount) : 0;
    needed -= load * (1 + tolerance::kCount);
  }
  hopeless_ |= room < 0 || needed > 0;
  for (Sink& sink : sinks_) {
    const double low = sink.price > sink.perUnit ? sink.most
                       : sink.price > 0          ? sink.paid
                                                 : sink.least;
    const double high = sink.price < 0              ? sink.least
                        : sink.price < sink.perUnit ? sink.paid
                                                    : sink.most;
    sink.target = std::clamp(sink.load.value(), low, high);
  }
}

// Gives the client `count` more options, and all of a rate below `dual`. False if it has no more.
bool Transport::widen(int client, int count, double dual) {
  Client& own = clients_[client];
  const bool fresh = own.count == 0;
  if (own.nextRank == kNone) return false;
  const int first = static_cast<int>(options_.size());
  for (int at = 0; at < own.count; ++at) options_.push_back(Option(options_[own.first + at]));
  if (fresh && problem_.penalty[client] < kInfinity)
    options_.push_back(
        {static_cast<int>(sinks_.size()) - 1, kNone, problem_.penaltyRate(client), 0});
  const Row& row = neighbours_[client];
  int open = static_cast<int>(options_.size()) - first - (problem_.mustServe(client) ? 0 : 1);
  int rank = own.nextRank;
  for (; open + 1 < static_cast<int>(sinks_.size()) && neighbours_.has(client, rank); ++rank) {
    const int sink = sinkOf_[row.facility[rank]];
    if (count <= 0 && row.rate[rank] - rewards_.from(neighbours_, client, rank) >= dual) break;
    if (sink == kNone) continue;
    const double reward = own.rewarded ? 0 : rewards_.at(neighbours_, client, rank);
    own.rewarded |= reward > 0 && problem_.connections[client] > 1;
    options_.push_back({sink, rank, row.rate[rank] - reward, 0});
    --count;
    ++open;
  }
  const int passed = rank - own.nextRank;
  own.nextRank = open + 1 < static_cast<int>(sinks_.size()) && rank < row.size ? rank : kNone;
  own.first = first;
  own.count = static_cast<int>(options_.size()) - first;
  clock_.tick(20 + passed / 2.0);
  return true;
}

void Transport::setFlow(Option& each, double flow) {
  sinks_[each.sink].load.add(-each.flow);
  sinks_[each.sink].load.add(each.flow = flow);
}

// Sends the client to its cheapest options.
void Transport::place(int client) {
  const int count = clients_[client].count;
  for (int at = 0; at < count; ++at) {
    if (option(client, at).flow > 0) setFlow(option(client, at), 0);
  }
  for (int missing = problem_.connections[client]; missing > 0;) {
    Option* best = nullptr;
    for (int at = 0; at < count; ++at) {
      Option& each = option(client, at);
      if (each.flow == 0 && (best == nullptr || priced(each) < priced(*best))) best = &each;
    }
    if (best == nullptr) {
      hopeless_ = true;
      return;
    }
    const int taken = best->rank == kNone ? missing : 1;
    setFlow(*best, taken * problem_.demand[client]);
    missing -= taken;
  }
  listMoves(client);
}

void Transport::listMoves(int client) {
  if (!limitsLoads_) return;
  const int count = clients_[client].count;
  for (int from = 0; from < count; ++from) {
    for (int to = 0; to < count && option(client, from).flow > 0; ++to) addMove(client, from, to);
  }
}

void Transport::addMove(int client, int from, int to) {
  if (from == to) return;
  const int tail = option(client, from).sink, head = option(client, to).sink;
  std::vector<int>& leaving = sinks_[tail].arcs[0];
  std::size_t at = 0;
  while (at < leaving.size() && arcs_[leaving[at]].ends[1] != head) ++at;
  if (at == leaving.size()) {
    leaving.push_back(static_cast<int>(arcs_.size()));
    sinks_[head].arcs[1].push_back(leaving.back());
    arcs_.push_back({{tail, head}, kNone});
  }
  moves_.push(arcs_[leaving[at]].cheapest,
              {option(client, to).rate - option(client, from).rate, client, from, to});
  clock_.count(10);
}

// No site takes more than one connection's worth of a client.
double Transport::movable(const Move& move) {
  if (clients_[move.client].pinned) return 0;
  const Option &from = option(move.client, move.from), &to = option(move.client, move.to);
  if (problem_.connections[move.client] == 1 || to.rank == kNone) return from.flow;
  return std::min(from.flow, problem_.demand[move.client] - to.flow);
}

void Transport::dropStaleMoves(Arc& arc) {
  while (arc.cheapest != kNone && movable(moves_.top(arc.cheapest)) <= 0)
    clock_.count(4.0 * moves_.pop(arc.cheapest));
}

// Moves load out of a sink with too much (side 0), or into one with too little (side 1), by
// Dijkstra's algorithm. The path ends at a sink that is off the other way, or whose target can
// give. If there is none, the sinks that it reached are stuck.
bool Transport::augment(int start, int side) {
  const double sign = side == 0 ? 1 : -1;
  const auto excess = [&](const Sink& sink) { return sign * (sink.load.value() - sink.target); };
  const auto beyondPaid = [&](const Sink& sink) {
    return side == 0 ? sink.target >= sink.paid : sink.target > sink.paid;
  };
  const auto marginal = [&](const Sink& sink) { return beyondPaid(sink) ? sink.perUnit : 0; };
  const auto limit = [&](const Sink& sink) {
    return beyondPaid(sink) == (side == 1) ? sink.paid : side == 0 ? sink.most : sink.least;
  };
  const auto give = [&](const Sink& sink) { return sign * (limit(sink) - sink.target); };
  const auto wanting = [&](const Sink& sink) { return -excess(sink) > kBalance * sink.target; };
  Keyed end{kInfinity, kNone};
  const auto reach = [&](int node, double distance, int via) {
    if (distance_[node] == kInfinity) reached_.push_back(node);
    distance_[node] = distance;
    via_[node] = via;
    queue_.push_back({-distance, node});
    std::push_heap(queue_.begin(), queue_.end());
    const Sink& sink = sinks_[node];
    if (!wanting(sink) && give(sink) <= 0) return;
    end = std::min(
        end, {distance + (wanting(sink) ? 0 : std::max(0.0, sign * (marginal(sink) - sink.price))),
              node});
  };
  queue_.clear();
  reach(start, 0, kNone);
  while (!queue_.empty() && -queue_.front().key < end.key) {
    std::pop_heap(queue_.begin(), queue_.end());
    const double distance = -queue_.back().key;
    const int node = queue_.back().index;
    queue_.pop_back();
    if (distance > distance_[node]) continue;
    for (const int index : sinks_[node].arcs[side]) {
      Arc& arc = arcs_[index];
      const int next = arc.ends[1 - side];
      const double rise = sign * (sinks_[next].price - sinks_[node].price);
      const auto through = [&] {
        if (arc.cheapest == kNone) return kInfinity;
        return distance + std::max(0.0, moves_.top(arc.cheapest).cost + rise);
      };
      if (through() >= std::min(distance_[next], end.key)) continue;
      dropStaleMoves(arc);
      if (through() < distance_[next]) reach(next, through(), index);
    }
    clock_.count(10 + 2.0 * sinks_[node].arcs[side].size());
  }

  for (const int node : reached_) {
    Sink& sink = sinks_[node];
    sink.stuck |= end.index == kNone;
    if (end.index != kNone) sink.price += sign * std::max(0.0, end.key - distance_[node]);
    distance_[node] = kInfinity;
  }
  reached_.clear();
  clock_.tick(0);
  if (end.index == kNone) return false;

  Sink& last = sinks_[end.index];
  const bool gives = !wanting(last);
  double amount = std::min(excess(sinks_[start]), gives ? give(last) : -excess(last));
  // A client that comes to a sink only to leave it again must not be held to its flow there.
  path_.clear();
  for (int node = end.index; node != start; node = arcs_[via_[node]].ends[side]) {
    const Move& move = moves_.top(arcs_[via_[node]].cheapest);
    if (path_.empty() || path_.back().client != move.client) {
      path_.push_back(move);
    } else if (side == 0) {
      path_.back().from = move.from;
    } else {
      path_.back().to = move.to;
    }
  }
  for (const Move& move : path_) amount = std::min(amount, movable(move));
  if (gives) {
    last.price = marginal(last);
    last.target = amount == give(last) ? limit(last) : last.target + sign * amount;
  }
  for (const Move& move : path_) {
    Option &from = option(move.client, move.from), &to = option(move.client, move.to);
    const double demand = problem_.demand[move.client];
    const bool backups = problem_.connections[move.client] > 1;
    const bool wasFull = backups && from.flow >= demand, wasEmpty = to.flow == 0;
    const double moved = from.flow - amount <= kDust * amount ? from.flow : amount;
    const bool fills = backups && to.rank != kNone && demand - to.flow <= moved;
    setFlow(from, from.flow - moved);
    setFlow(to, fills ? demand : to.flow + moved);
    if (wasFull || wasEmpty) listMoves(move.client);
  }
  return true;
}

bool Transport::balance() {
  bool balanced = true;
  for (Sink& sink : sinks_) sink.stuck = false;
  for (int side = 0; side < 2 && balanced; ++side) {
    for (int node = 0; node < static_cast<int>(sinks_.size()); ++node) {
      const Sink& sink = sinks_[node];
      while (!sink.stuck &&
             (side == 0 ? 1 : -1) * (sink.load.value() - sink.target) > kBalance * sink.target) {
        balanced &= augment(node, side);
      }
    }
  }
  return balanced;
}

double Transport::dual(int client) const {
  double paid = -kInfinity, cheapest = kInfinity;
  for (const Option& each : options(client)) {
    if (each.flow > 0) paid = std::max(paid, priced(each));
    cheapest = std::min(cheapest, priced(each));
  }
  return std::max(paid, cheapest);
}

// For a client that had `known` options before it was widened. Returns whether it moved.
bool Transport::takeUpOptions(int client, int known, double paid) {
  bool cheaper = false;
  for (const Option& each : options(client).subspan(known)) cheaper |= priced(each) < paid;
  cheaper ? place(client) : listMoves(client);
  return cheaper;
}

// Returns whether some client found a cheaper site beyond its options, and moved.
bool Transport::widenWherePricesRose() {
  double lowest = 0;
  for (const Sink& sink : sinks_) lowest = std::min(lowest, sink.price);
  bool moved = false;
  for (int j = 0; j < problem_.clients(); ++j) {
    const Client& own = clients_[j];
    if (own.count == 0 || own.nextRank == kNone || own.leftOut || own.pinned) continue;
    const double paid = dual(j);
    if (paid - lowest <=
        neighbours_[j].rate[own.nextRank] - rewards_.from(neighbours_, j, own.nextRank))
      continue;
    const int known = own.count;
    widen(j, 0, paid - lowest);
    if (own.count > known) moved |= takeUpOptions(j, known, paid);
  }
  clock_.count(4.0 * problem_.clients());
  return moved;
}

// An overloaded set of sinks needs a way out for its clients, and an underloaded one needs others'.
bool Transport::widenAroundStuck() {
  bool overloaded = false, widened = false;
  for (const Sink& sink : sinks_) overloaded |= sink.stuck && sink.load.value() > sink.most;
  for (int j = 0; j < problem_.clients(); ++j) {
    bool concerned = false;
    for (const Option& each : options(j))
      concerned |= each.flow > 0 && sinks_[each.sink].stuck == overloaded;
    const double paid = concerned ? dual(j) : 0;
    const int known = clients_[j].count;
    if (!concerned || clients_[j].pinned || !widen(j, known / 2 + 1, -kInfinity)) continue;
    takeUpOptions(j, known, paid);
    widened = true;
  }
  return widened;
}

bool Transport::solve() {
  while (!hopeless_) {
    if (balance()) {
      if (!widenWherePricesRose()) return true;
    } else if (!widenAroundStuck()) {
      break;
    }
  }
  return false;
}

double Transport::cost() const {
  Sum cost;
  cost.add(firstModules_);
  for (const Sink& sink : sinks_) {
    if (sink.perUnit > 0) cost.add(sink.perUnit * std::max(0.0, sink.load.value() - sink.paid));
  }
  for (int j = 0; j < problem_.clients(); ++j) {
    for (const Option& each : options(j)) {
      if (each.flow > 0) cost.add(each.flow * each.rate);
    }
  }
  return cost.value();
}

double Transport::rewards() const {
  Sum earned;
  for (int j = 0; j < problem_.clients(); ++j) {
    for (const Option& each : options(j)) {
      if (each.flow > 0 && each.rank != kNone)
        earned.add(each.flow * (neighbours_[j].rate[each.rank] - each.rate));
    }
  }
  return earned.value();
}

double Transport::optimalityError() const {
  double total = 0;
  for (int j = 0; j < problem_.clients(); ++j) {
    double cheapest = kInfinity;
    for (const Option& each : options(j)) cheapest = std::min(cheapest, priced(each));
    for (const Option& each : options(j)) {
      if (each.flow > 0)
        total += each.flow * (priced(each) - cheapest + tolerance::kRounding * std::abs(cheapest));
    }
  }
  return total;
}

Plan Transport::plan() const {
  Plan plan;
  for (int j = 0; j < problem_.clients(); ++j) {
    for (const Option& each : options(j)) {
      const double scale = std::min(problem_.demand[j], sinks_[each.sink].load.value());
      if (each.rank == kNone || each.flow <= kDust * scale) continue;
      plan.connections.push_back(neighbours_.connection(j, each.rank));
      plan.amounts.push_back(each.flow);
    }
    plan.endClient();
  }
  for (const Sink& sink : sinks_) plan.open.push_back(sink.facility);
  plan.open.pop_back();
  orderConnections(problem_, plan);
  return plan;
}

}  // namespace fl
