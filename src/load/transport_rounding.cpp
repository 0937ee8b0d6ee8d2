// The part of Transport that prepares a flow for whole clients.
#include "load/transport.hpp"

namespace fl {
namespace {

constexpr int kMostPinningPasses = 60, kMostNarrowings = 30;
constexpr double kMoreEachPass = 0.25;

}  // namespace

void Transport::pinLargeSplits(double amount) {
  std::vector<Keyed> split;
  int passes = 0;
  do {
    split.clear();
    for (int j = 0; j < problem_.clients(); ++j) {
      const double demand = problem_.demand[j];
      if (demand <= amount || problem_.connections[j] > 1 || clients_[j].pinned) continue;
      double largest = 0;
      for (const Option& each : options(j)) largest = std::max(largest, each.flow);
      if (largest > 0 && demand - largest > amount) split.push_back({-demand, j});
    }
    sortKeyed(split);
    for (const auto [key, j] : split) {
      Keyed best{kInfinity, kNone};
      for (int at = 0; at < clients_[j].count; ++at) {
        const Option& each = option(j, at);
        if (sinks_[each.sink].pinned - key > sinks_[each.sink].most) continue;
        best = std::min(best, {each.flow > 0 ? -each.flow : priced(each) - dual(j), at});
      }
      if (best.index == kNone) return;
      for (int at = 0; at < clients_[j].count; ++at)
        setFlow(option(j, at), at == best.index ? -key : 0);
      clients_[j].pinned = true;
      sinks_[option(j, best.index).sink].pinned -= key;
      if (!balance() && !solve()) return;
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
for (int at = 0; at < std::min<int>(problem_.connections[j], byFlow.size()); ++at) load[byFlow[at].index] += problem_.demand[j];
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
