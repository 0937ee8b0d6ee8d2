#include "bound/knapsack.hpp"

#include "model/problem.hpp"

namespace fl {
namespace {

constexpr std::size_t kMostFlips = 64;

}  // namespace

// Quickselect by size, with ties kept together.
Fill fillBestFirst(std::span<Bid> bids, double room) {
  int first = 0, last = static_cast<int>(bids.size());
  while (first < last) {
    const double pivot = bids[(first + last) / 2].gain;
    int better = first;
    double size = 0;
    for (int at = first; at < last; ++at) {
      const Bid bid = bids[at];
      const bool above = bid.gain > pivot;
      bids[at] = bids[better];
      bids[better] = bid;
      size += above ? bid.size : 0;
      better += above ? 1 : 0;
    }
    if (size > room) {
      last = better;
      continue;
    }
    room -= size;
    first = better;
    for (int at = first; at < last; ++at) {
      if (bids[at].gain != pivot) continue;
      std::swap(bids[at], bids[first]);
      if (bids[first].size > room) return {first, room / bids[first].size};
      room -= bids[first++].size;
    }
  }
  return {first, 0};
}

// At the price of the bid that was cut, a choice loses |gain - price| on each unit that it flips,
// and the price on each unit of room that it leaves empty.
double WholeKnapsack::solve(std::span<Bid> bids, Fill& fill, double spareGain, int mostStates) {
  const double cut = bids[fill.whole].gain, price = cut - spareGain;
  // Sums of sizes round, and a choice that fits must not be missed.
  double slack = 0;
  for (int at = 0; at <= fill.whole; ++at) slack += 4e-16 * (at + 8) * bids[at].size;
  states_.assign(1, {-fill.share * bids[fill.whole].size - slack, 0, 0});
  State best{0, -states_[0].over * price, 0};
  order_.clear();
  core_.clear();
  for (int at = 0; at < static_cast<int>(bids.size()); ++at) {
    const double apart = std::abs(bids[at].gain - cut);
    if (apart * bids[at].size < best.loss) order_.push_back({apart, at});
  }
  sortKeyed(order_);
  work += 2.0 * bids.size() + 8.0 * order_.size();

  leastFlip_.assign(order_.size() + 1, kInfinity);
  for (std::size_t at = order_.size(); at-- > 0;)
    leastFlip_[at] = std::min(leastFlip_[at + 1], order_[at].key * bids[order_[at].index].size);
  double least = kInfinity;
  for (std::size_t next = 0; next < order_.size() && !states_.empty(); ++next) {
    const auto [apart, at] = order_[next];
    const double loss = apart * bids[at].size, added = (at < fill.whole ? -1 : 1) * bids[at].size;
    if (leastFlip_[next] >= best.loss) break;
    if (loss >= best.loss) continue;
    const auto leastLoss = [&](const State& state, double perUnit) {
      return state.loss +
             std::abs(state.over) * (state.over > 0 ? perUnit : std::min(perUnit, price));
    };
    if (core_.size() == kMostFlips || static_cast<int>(states_.size()) > mostStates) {
      for (const State& state : states_) least = std::min(least, leastLoss(state, apart));
      break;
    }
    const std::uint64_t bit = std::uint64_t{1} << core_.size();
    core_.push_back(at);
    merged_.clear();
    double lastGain = -kInfinity;
    const double nextApart = next + 1 < order_.size() ? order_[next + 1].key : kInfinity;
    const std::size_t count = states_.size();
    for (std::size_t kept = 0, moved = 0; kept < count || moved < count;) {
      const bool keep =
          moved == count || (kept < count && states_[kept].over <= states_[moved].over + added);
      State state = states_[keep ? kept++ : moved++];
      if (!keep) state = {state.over + added, state.loss + loss, state.flipped | bit};
      const double gain = state.over * price - state.loss;
      if (gain <= lastGain) continue;
      lastGain = gain;
      if (state.over <= 0 && -gain < best.loss) best = {0, -gain, state.flipped};
      if (std::max(leastLoss(state, nextApart), state.loss + leastFlip_[next + 1]) < best.loss)
        merged_.push_back(state);
    }
    states_.swap(merged_);
    work += 5 + 4.0 * count;
  }

  // A negative size marks a bid that is flipped.
  for (std::size_t at = 0; at < core_.size(); ++at) {
    if ((best.flipped >> at & 1) != 0) bids[core_[at]].size *= -1;
  }
  int taken = 0;
  for (int at = 0; at < static_cast<int>(bids.size()); ++at) {
    const bool take = (at < fill.whole) != (bids[at].size < 0);
    bids[at].size = std::abs(bids[at].size);
    if (take) std::swap(bids[at], bids[taken++]);
  }
  fill = {taken, 0};
  return std::max(0.0, std::min(least, best.loss) * (1 - 1e-12) - 2 * slack * price);
}

}  // namespace fl
