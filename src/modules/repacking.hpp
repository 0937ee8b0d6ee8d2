// Ruin and recreate, after Schrimpf, Schneider, Stamm-Wilbrandt and Dueck (2000).
#pragma once

#include "model/deadline.hpp"
#include "model/random.hpp"
#include "modules/packing.hpp"

namespace fl {

// Local search under soft capacities: takes some neighbouring clients out, puts them back one by
// one where they add least, and keeps the result unless it costs more.
class Repacking {
 public:
  Repacking(Neighbours& neighbours, double ceiling, std::uint32_t seed);

  Packing& packing() { return packing_; }

  // Places everyone afresh, as if each site had this many modules.
  void rebuildAround(const std::vector<double>& modules);

  void improve(double work, const Deadline& deadline);

 private:
  void step();
  void findSitesNear(int client);
  void takeOut(int client);
  void takeOutSome(int facility, double share);
  void takeOutLastModule(int facility);
  void takeOutThoseNearer(int facility, int target);
  void putBack();

  Neighbours& neighbours_;
  const Problem& problem_;
  Packing packing_;
  Random random_;
  std::vector<int> withDemand_;

  struct Removed {
    int client;
    int from, count;  // in `oldRanks_`
  };
  std::vector<Removed> removed_;
  std::vector<int> oldRanks_, nearSites_, members_;
  std::vector<char> isOut_;
  std::vector<Keyed> order_;
  int reach_ = 0;
};

}  // namespace fl
