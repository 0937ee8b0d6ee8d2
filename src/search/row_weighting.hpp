// Local search with row weighting, after Gao, Yao, Weise and Li (2015).
#pragma once

#include "distance/neighbours.hpp"
#include "model/random.hpp"

namespace fl {

// For set covering, where most moves save nothing and descent has no slope to follow. It stays
// just below the best cost, and makes clients weigh more for as long as they are left out.
class RowWeighting {
 public:
  // Whether everyone must be served and only opening costs count, with no limit on the sites.
  static bool suits(const Problem& problem);

  RowWeighting(Neighbours& neighbours, std::uint32_t seed);

  // Looks for covers cheaper than this one, carrying on from where it left off if that is its own.
  // Returns the cheapest seen.
  std::vector<int> improve(const std::vector<int>& cover, double work);

 private:
  struct Site {
    double gain = 0;  // the weight of its clients that have too few sites
    double loss = 0;  // of those that have none to spare
    double flippedAt = 0;
    int place = kNone;  // in `open_`
    std::vector<int> clients;
  };
  struct Client {
    double weight = 1;
    int missing = 0;
    int place = kNone;  // in `short_`
  };

  void flip(int facility);
  void credit(int client, double gain, double loss);
  int bestToOpen(int client);
  int bestToClose(int spared);

  Neighbours& neighbours_;
  const Problem& problem_;
  Random random_;
  std::vector<Site> sites_;
  std::vector<Client> clients_;
  std::vector<int> open_, short_;
  double cost_ = 0, bestCost_ = kInfinity, work_ = 0;
};

}  // namespace fl
