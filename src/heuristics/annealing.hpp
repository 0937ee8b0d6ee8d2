// Simulated annealing, after Kirkpatrick, Gelatt and Vecchi (1983), for maximal covering.
#pragma once

#include "distance/neighbours.hpp"
#include "model/random.hpp"

namespace fl {

// Whether serving costs nothing, and every client has a penalty and needs one site.
bool isMaximalCover(const Problem& problem);

// Where sites nearly tile the map, one can move only if its neighbours give way, and no shake of a
// few finds that. This shifts one site at a time, millions of times a second, and keeps their
// number.
class Annealing {
 public:
  // Reads every list to its end.
  Annealing(Neighbours& neighbours, std::uint32_t seed);

  // Heats these sites, cools them over about this much work, and returns where they settle.
  // The heat is a share of the value that an average site covers alone.
  std::vector<int> anneal(const std::vector<int>& open, double heat, double work, WorkClock& clock);

 private:
  struct Client {
    int owner;  // its only open site, or one of the two marks
    float value;
  };
  static constexpr int kUncovered = -1, kShared = -2;

  void open(int facility);
  void close(int facility);
  int drawNear(int facility);
  double shift(int& facility, double tolerated);

  const Neighbours& neighbours_;
  const Problem& problem_;
  Random random_;
  std::vector<std::vector<int>> clientsOf_;
  std::vector<int> homeOf_;  // by facility: its nearest client
  std::vector<Client> clients_;
  std::vector<int> coverers_, covererBits_;  // by client: how many, and their indices xor-ed
  std::vector<double> loss_;                 // by facility: the value that only it covers
  std::vector<char> isOpen_;
  double unit_ = 1e-200;  // of value, which keeps it within the range of a float
};

}  // namespace fl
