// The part of Transport that prepares a flow for whole clients.
#include "load/transport.hpp"

namespace fl {
namespace {

constexpr int kMostPinningPasses = 60, kMostNarrowings = 30;
constexpr double kMoreEachPass = 0.25;

}  // namespace

// Its options by falling flow, and then by rising price.
std::vector<Keyed> Transport::rankOptions(int client) const {
  std::vector<Keyed> ranked;
  const double paid = dual(client);
  for (const Option& each : options(client))
    ranked.push_back({each.flow > 0 ? -each.flow : std::max(0.0, priced(each) - paid),
                      static_cast<int>(ranked.size())});
  sortKeyed(ranked);
  return ranked;
}

// Returns false if too few of its options have room beside the clients that are pinned already.
bool Transport::pin(int client) {
  const double demand = problem_.demand[client];
  std::vector<double> flow(clients_[client].count);
  int missing = problem_.connections[client];
  for (const auto [key, at] : rankOptions(client)) {
    const Option& each = option(client, at);
    // A client with backups goes unserved whole or not at all.
    const bool isUnserved = each.rank == kNone,
               tooLate = isUnserved && missing < problem_.connections[client];
    if (missing == 0 || tooLate || sinks_[each.sink].pinned + demand > sinks_[each.sink].most)
      continue;
    flow[at] = isUnserved ? missing * demand : demand;
    missing = isUnserved ? 0 : missing - 1;
  }
  if (missing > 0) return false;
  for (int at = 0; at < clients_[client].count; ++at) {
    setFlow(option(client, at), flow[at]);
    sinks_[option(client, at).sink].pinned += flow[at];
  }
  return clients_[client].pinned = true;
}

void Transport::pinLargeSplits(double amount) {
  std::vector<Keyed> split;
  int passes = 0;
  do {
    split.clear();
    for (int j = 0; j < problem_.clients(); ++j) {
      const double demand = problem_.demand[j];
      if (demand <= amount || clients_[j].pinned) continue;
      double stray = 0;
      for (const Option& each : options(j))
        stray += std::max(0.0, std::min(each.flow, demand - each.flow)) / 2;
      if (stray > amount) split.push_back({-demand, j});
    }
    sortKeyed(split);
    for (const auto [key, j] : split) {
      if (!pin(j) || (!balance() && !solve())) return;
    }
  } while (!split.empty() && ++passes < kMostPinningPasses);
}

// By sink.
std::vector<double> Transport::roundedLoads() const {
  std::vector<double> load(sinks_.size());
  std::vector<Keyed> byFlow;
  for (int j = 0; j < problem_.clients(); ++j) {
    byFlow.clear();
    for (const Option& each : options(j)) {
      if (each.flow > 0) byFlow.push_back({-each.flow, each.sink});
    }
    keepLeast(byFlow, problem_.connections[j]);
    for (int at = 0; at < std::min<int>(problem_.connections[j], byFlow.size()); ++at)
      load[byFlow[at].index] += problem_.demand[j];
  }
  clock_.tick(8.0 * problem_.clients());
  return load;
}

bool Transport::leaveRoomForRounding() {
  const std::vector<Sink> real = sinks_;
  bool fits = false;
  for (int pass = 0; pass < kMostNarrowings; ++pass) {
    const std::vector<double> load = roundedLoads();
    fits = true;
    for (std::size_t at = 0; at < sinks_.size(); ++at) {
      Sink& sink = sinks_[at];
      // A site gives up what rounding adds, and more at each pass, so that this comes to an end.
      const double added = (load[at] - sink.load.value()) * (1 + kMoreEachPass * pass);
      const bool isOver = load[at] > real[at].most, isUnder = load[at] < real[at].least;
      if (isOver) sink.most = std::clamp(real[at].most - added, sink.least, sink.most);
      if (isUnder) sink.least = std::clamp(real[at].least - added, sink.least, sink.most);
      sink.paid = std::clamp(sink.paid, sink.least, sink.most);
      sink.target = std::clamp(sink.target, sink.least, sink.most);
      fits &= !isOver && !isUnder;
    }
    if (fits || !solve()) break;
  }
  for (std::size_t at = 0; at < sinks_.size(); ++at) {
    sinks_[at].least = real[at].least;
    sinks_[at].most = real[at].most;
  }
  return fits;
}

}  // namespace fl
