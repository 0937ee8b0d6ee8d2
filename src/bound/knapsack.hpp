// The two knapsacks of the bound under loads: with divisible bids, and with whole ones.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "model/select.hpp"

namespace fl {

struct Bid {
  double gain;  // for each unit of its size
  double size;
  int index;
};

// The bids before `whole` are taken, and this share of the next.
struct Fill {
  int whole;
  double share;
};

// Reorders the bids so that the best ones, whatever their sign, fill the room exactly or run out.
Fill fillBestFirst(std::span<Bid> bids, double room);

// The 0/1 knapsack, by dynamic programming outward from the fractional solution (Pisinger, 1997).
class WholeKnapsack {
 public:
  // From a fill that ends within a bid of positive gain, moves the best choice found to the front
  // and makes it the fill. Returns how much less than the fractional fill any choice must gain.
  // Room left over gains `spareGain` for each unit.
  double solve(std::span<Bid> bids, Fill& fill, double spareGain, int mostStates);

  double work = 0;

 private:
  struct State {
    double over;  // the room
    double loss;  // from the bids that it takes or leaves against their price
    std::uint64_t flipped;
  };

  std::vector<Keyed> order_;
  std::vector<int> core_;
  std::vector<double> leastFlip_;  // the least loss of a bid from there on in the order
  std::vector<State> states_, merged_;
};

}  // namespace fl
