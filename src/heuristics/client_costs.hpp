// The running cost of the clients, for searches that allow outliers.
#pragma once

#include <vector>

#include "model/select.hpp"
#include "model/sum.hpp"

namespace fl {

// Each client's cost, and their total without the dearest `outliers`, kept up as costs change.
class ClientCosts {
 public:
  ClientCosts(int clients, int outliers);

  void set(int client, double cost) {
    if (cost == cost_[client]) return;
    if (place_.empty() || place_[client] >= 0) {
      total_.add(-cost_[client]);
      total_.add(cost);
    }
    cost_[client] = cost;
    if (!place_.empty()) reorder(client);
  }

  double total() const { return total_.value(); }

  // What the cheapest outlier would have cost; infinite when there are none.
  double outlierThreshold() const;

 private:
  enum Side { Counted, Outliers };

  void reorder(int client);
  void sift(Side side, int at, int client);

  std::vector<double> cost_;
  Sum total_;
  // Two heaps that meet at their tops: the dearest client counted, and the cheapest outlier.
  std::vector<int> heaps_[2];
  std::vector<int> place_;  // in the first heap, or its complement in the second
};

}  // namespace fl
