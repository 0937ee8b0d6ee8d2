#include "heuristics/client_costs.hpp"

#include "model/problem.hpp"

namespace fl {

ClientCosts::ClientCosts(int clients, int outliers) : cost_(clients) {
  for (int client = 0; outliers > 0 && client < clients; ++client) {
    heaps_[client < outliers ? Outliers : Counted].push_back(client);
    place_.push_back(client < outliers ? ~client : client - outliers);
  }
}

double ClientCosts::outlierThreshold() const {
  return place_.empty() ? kInfinity : cost_[heaps_[Outliers].front()];
}

void ClientCosts::reorder(int client) {
  const int place = place_[client];
  place >= 0 ? sift(Counted, place, client) : sift(Outliers, ~place, client);
  if (heaps_[Counted].empty()) return;
  const int dearest = heaps_[Counted].front(), cheapest = heaps_[Outliers].front();
  if (cost_[dearest] <= cost_[cheapest]) return;
  total_.add(-cost_[dearest]);
  total_.add(cost_[cheapest]);
  sift(Counted, 0, cheapest);
  sift(Outliers, 0, dearest);
}

// Puts the client in the heap, starting from a vacant place.
void ClientCosts::sift(Side side, int at, int client) {
  std::vector<int>& heap = heaps_[side];
  const int size = static_cast<int>(heap.size());
  const auto above = [&](int a, int b) {
    return side == Counted ? cost_[a] > cost_[b] : cost_[a] < cost_[b];
  };
  const auto fill = [&](int with) {
    heap[at] = with;
    place_[with] = side == Counted ? at : ~at;
  };
  for (; at > 0 && above(client, heap[(at - 1) / 2]); at = (at - 1) / 2) fill(heap[(at - 1) / 2]);
  for (int child = 2 * at + 1; child < size; at = child, child = 2 * at + 1) {
    if (child + 1 < size && above(heap[child + 1], heap[child])) ++child;
    if (!above(heap[child], client)) break;
    fill(heap[child]);
  }
  fill(client);
}

}  // namespace fl
