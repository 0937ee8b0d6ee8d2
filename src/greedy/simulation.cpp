#include "greedy/simulation.hpp"

#include <deque>

#include "greedy/calendar.hpp"
#include "model/select.hpp"
#include "model/sum.hpp"

namespace fl {
namespace {

// As a facility index, it puts a client's stop after all else at that time.
constexpr int kStop = std::numeric_limits<int>::max();
// Clients that pass this many times their share of minFacilities usually open too few.
constexpr double kEdgesOverShare = 2;
constexpr int kClientsInCache = 20000;

struct Site {
  // At time t the offers fall short of the opening cost by debt - t * risingDemand.
  Sum debt;
  Sum risingDemand;
  int risingClients = 0;
  int lastEdge = kNone;
  enum : char { Closed, Open, Dropped } state = Closed;
};

struct Client {
  double level = 0;  // once it has stopped rising, it offers level - rate
  int crossed = 0;   // how far down its list it has come
  int missing = 0;
  int firstSlot = 0;
  bool rising = false;
};

// A client's offer to a facility, chained to the facility's previous one.
struct Edge {
  int client;
  int rank;
  int previous;
};

class Simulation {
 public:
  Simulation(Neighbours& neighbours, const std::vector<double>& openingCost, const Rules& rules)
      : neighbours_(neighbours),
        problem_(neighbours.problem()),
        rules_(rules),
        sites_(problem_.facilities()),
        clients_(problem_.clients()),
        arrivals_(problem_.clients()),
        openings_(problem_.facilities()) {
    run_.alpha.resize(problem_.clients());
    run_.contribution.resize(problem_.clients());
    for (int facility = 0; facility < problem_.facilities(); ++facility) {
      if (problem_.status[facility] == Status::Required) {
        markOpen(facility);
      } else if (openingCost[facility] == kInfinity) {
        sites_[facility].state = Site::Dropped;
      } else {
        sites_[facility].debt.add(openingCost[facility]);
      }
    }
    int slots = 0;
    for (int index = 0; index < problem_.clients(); ++index) {
      if (problem_.demand[index] == 0) continue;
      clients_[index] = {0, 0, problem_.connections[index], slots, true};
      slots += std::min(problem_.connections[index], problem_.facilities());
      ++rising_;
      if (Due due{}; nextDue(index, due)) arrivals_.push(due);
    }
    servedRank_.resize(slots);
  }

  Run run() {
    const double pairs = problem_.pairs();
    const double mostEdges =
        problem_.minFacilities > 0 ? kEdgesOverShare * pairs / problem_.minFacilities : kInfinity;
    while (rising_ > problem_.outliers && run_.edgesCrossed <= mostEdges) {
      if (arrivals_.idle()) prefetch(arrivals_.nextDay());
      if (arrivals_.idle() && openings_.empty()) break;
      if (arrivals_.idle() || (!openings_.empty() && openings_.top().before(arrivals_.top()))) {
        openIfPaid();
      } else {
        arrive();
      }
    }
    return finish();
  }

 private:
  // WebAssembly has no prefetch instruction, but independent loads overlap just as well.
  void prefetch(std::span<const Due> dues) const {
    if (problem_.clients() < kClientsInCache) return;
    double touched = 0;
    for (const Due& due : dues) {
      const int index = due.client, rank = clients_[index].crossed;
      const Row& row = neighbours_[index];
      touched += problem_.demand[index] + problem_.penalty[index] + problem_.connections[index];
      if (rank < row.size) touched += row.rate[rank] + row.facility[rank];
    }
    [[maybe_unused]] const volatile double kept = touched;
  }

  // The client's next event: it reaches its next facility, or else its penalty.
  bool nextDue(int index, Due& due) {
    const int rank = clients_[index].crossed;
    const bool more = neighbours_.has(index, rank);
    if (more) {
      due = {Due::tickOf(neighbours_[index].rate[rank]), neighbours_[index].facility[rank], index};
    }
    if (problem_.penalty[index] == kInfinity) return more;
    const Due stop{Due::tickOf(problem_.penaltyRate(index)), kStop, index};
    if (!more || stop.before(due)) due = stop;
    return true;
  }

  void arrive() {
    Due due = arrivals_.top();
    const int index = due.client;
    if (!clients_[index].rising) return arrivals_.pop();
    if (due.facility == kStop) {
      now_ = std::max(now_, problem_.penaltyRate(index));
      record(Event::Stop, kNone, index);
      stopRising(index, now_);
    } else if (sites_[due.facility].state == Site::Open) {
      return reachOpenSite();
    } else {
      startOffering(index, due.facility);
    }
    if (clients_[index].rising && nextDue(index, due)) return arrivals_.replaceTop(due);
    arrivals_.pop();
  }

  // All clients that reach the site at this moment connect together, in order of index.
  void reachOpenSite() {
    const Due first = arrivals_.top();
    joining_.clear();
    for (; !arrivals_.idle() && !first.before(arrivals_.top()); arrivals_.pop()) {
      const int index = arrivals_.top().client;
      if (!clients_[index].rising) continue;
      now_ = std::max(now_, neighbours_[index].rate[clients_[index].crossed]);
      joining_.push_back({static_cast<double>(index), clients_[index].crossed++});
    }
    connectJoining(first.facility);
    for (const Keyed& joined : joining_) {
      const int index = static_cast<int>(joined.key);
      if (Due due{}; clients_[index].rising && nextDue(index, due)) arrivals_.push(due);
    }
  }

  void startOffering(int index, int facility) {
    const int rank = clients_[index].crossed++;
    ++run_.edgesCrossed;
    Site& site = sites_[facility];
    if (site.state == Site::Dropped) return;
    const double rate = neighbours_[index].rate[rank];
    now_ = std::max(now_, rate);
    site.debt.add(problem_.demand[index] * rate);
    site.risingDemand.add(problem_.demand[index]);
    ++site.risingClients;
    edges_.push_back({index, rank, site.lastEdge});
    site.lastEdge = static_cast<int>(edges_.size()) - 1;
    openings_.push({Due::tickOf(paidAt(site)), facility, kNone});
  }

  double paidAt(const Site& site) const {
    const double demand = site.risingDemand.value();
    return demand > 0 ? std::max(now_, site.debt.value() / demand) : now_;
  }

  // Offers that were withdrawn only put an opening off, so the queue hears of them here.
  void openIfPaid() {
    const Due due = openings_.top();
    const Site& site = sites_[due.facility];
    if (site.risingClients == 0) return openings_.pop();
    const double time = paidAt(site);
    if (Due::tickOf(time) > due.tick) {
      return openings_.replaceTop({Due::tickOf(time), due.facility, kNone});
    }
    openings_.pop();
    now_ = time;
    markOpen(due.facility);
    joining_.clear();
    for (int at = site.lastEdge; at != kNone; at = edges_[at].previous) {
      const auto [index, rank, previous] = edges_[at];
      const bool saves = rules_.servedOffer == ServedOffer::ItsSaving &&
                         neighbours_[index].rate[rank] < clients_[index].level;
      if (clients_[index].missing > 0 || saves) {
        joining_.push_back({static_cast<double>(index), rank});
      }
    }
    connectJoining(due.facility);
  }

  void markOpen(int facility) {
    sites_[facility].state = Site::Open;
    run_.openingOrder.push_back(facility);
    record(Event::Open, facility, kNone);
  }

  // `joining_` holds clients as keys, each with the facility's rank in its list.
  void connectJoining(int facility) {
    if (problem_.outliers > 0) cutToClientsNeeded();
    if (rules_.trace) sortKeyed(joining_);
    for (const auto [key, rank] : joining_) connect(static_cast<int>(key), rank, facility);
  }

  // The robust variant's last step takes only the cheapest clients that it still needs.
  void cutToClientsNeeded() {
    const int needed = rising_ - problem_.outliers;
    if (static_cast<int>(joining_.size()) <= needed) return;
    std::vector<Keyed> finishing;
    for (const auto [key, rank] : joining_) {
      const int index = static_cast<int>(key);
      if (!clients_[index].rising || clients_[index].missing > 1) continue;
      finishing.push_back({neighbours_[index].rate[rank], index});
    }
    if (static_cast<int>(finishing.size()) <= needed) return;
    keepLeast(finishing, needed);
    std::erase_if(joining_, [&, firstLeft = finishing[needed]](const Keyed& joining) {
      const int index = static_cast<int>(joining.key);
      return clients_[index].rising && clients_[index].missing == 1 &&
             !(Keyed{neighbours_[index].rate[joining.index], index} < firstLeft);
    });
  }

  void connect(int index, int rank, int facility) {
    Client& client = clients_[index];
    const double rate = neighbours_[index].rate[rank];
    if (client.missing == 0) {
      record(Event::Switch, facility, index);
      servedRank_[client.firstSlot] = rank;
      return changeOffers(index, rate);
    }
    record(Event::Connect, facility, index);
    servedRank_[client.firstSlot + problem_.connections[index] - client.missing] = rank;
    run_.contribution[index] += problem_.demand[index] * (client.rising ? now_ : client.level);
    if (--client.missing > 0) return;
    const double level = rules_.servedOffer == ServedOffer::Nothing     ? 0
                         : rules_.servedOffer == ServedOffer::ItsSaving ? rate
                                                                        : now_;
    client.rising ? stopRising(index, level) : changeOffers(index, level);
  }

  void stopRising(int index, double level) {
    changeOffers(index, level);
    clients_[index].rising = false;
    run_.alpha[index] = now_;
    --rising_;
  }

  // Replaces the client's offers, rising or fixed, by fixed offers of level - rate.
  void changeOffers(int index, double level) {
    Client& client = clients_[index];
    const Row& row = neighbours_[index];
    const double demand = problem_.demand[index];
    for (int rank = 0; rank < client.crossed; ++rank) {
      Site& site = sites_[row.facility[rank]];
      if (site.state != Site::Closed) continue;
      const double rate = row.rate[rank];
      if (client.rising) {
        site.debt.add(-(demand * rate));
        site.risingDemand.add(-demand);
        if (--site.risingClients == 0) site.risingDemand = {};
      } else if (client.level > rate) {
        site.debt.add(demand * (client.level - rate));
      }
      if (level > rate) site.debt.add(-(demand * (level - rate)));
    }
    client.level = level;
  }

  void record(Event::Type type, int facility, int client) {
    if (rules_.trace) run_.events.push_back({type, now_, facility, client});
  }

  Run finish() {
    Plan& plan = run_.plan;
    plan.connections.reserve(servedRank_.size());
    for (int index = 0; index < problem_.clients(); ++index) {
      const Client& client = clients_[index];
      if (client.rising) run_.alpha[index] = now_;
      run_.contribution[index] += problem_.demand[index] * client.missing * run_.alpha[index];
      if (problem_.demand[index] > 0 && client.missing == 0) {
        int* ranks = &servedRank_[client.firstSlot];
        const int count = problem_.connections[index];
        if (count > 1) std::sort(ranks, ranks + count);
        for (int at = 0; at < count; ++at) {
          plan.connections.push_back(neighbours_.connection(index, ranks[at]));
        }
      }
      plan.endClient();
    }
    for (int facility = 0; facility < problem_.facilities(); ++facility) {
      if (sites_[facility].state == Site::Open) plan.open.push_back(facility);
    }
    return std::move(run_);
  }

  Neighbours& neighbours_;
  const Problem& problem_;
  Rules rules_;
  std::vector<Site> sites_;
  std::vector<Client> clients_;
  std::deque<Edge> edges_;
  std::vector<int> servedRank_;
  Calendar arrivals_;
  EventQueue<true> openings_;
  std::vector<Keyed> joining_;
  double now_ = 0;
  int rising_ = 0;
  Run run_;
};

}  // namespace

Run simulate(Neighbours& neighbours, const std::vector<double>& openingCost, const Rules& rules) {
  return Simulation(neighbours, openingCost, rules).run();
}

}  // namespace fl
