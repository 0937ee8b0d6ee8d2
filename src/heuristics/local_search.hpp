// The search for better plans.
#pragma once

#include "heuristics/descent.hpp"
#include "model/random.hpp"

namespace fl {

// Iterated local search: shake a few neighbouring sites, descend, and keep or take back the
// result. A shake costs only what it touches, so it works at any size. Where each touches
// everything, it takes turns with a tabu walk.
class LocalSearch {
 public:
  // The ceiling is that of MoveTables.
  LocalSearch(Neighbours& neighbours, const std::vector<int>& open, double ceiling,
              std::uint32_t seed);

  // Moves to this set, repairs its count, and descends.
  void descendFrom(const std::vector<int>& open);

  // Shakes for about this much work. `promise` is each site's share in the relaxation.
  void explore(double work, const std::vector<double>& promise);

  // The best set seen since the start.
  const std::vector<int>& best() const { return best_; }
  double bestCost() const { return bestCost_; }
  double sitePrice() { return descent_.sitePrice(); }

 private:
  void keepIfBest();
  void shake(double work, const std::vector<double>& promise);
  void walkBySwaps(double work);
  int chooseSite(const std::vector<double>& promise);
  int partnerOf(int facility);
  void shakeAt(int facility);
  bool shakesAreLocal() const;

  const Problem& problem_;
  WorkClock& clock_;
  MoveTables tables_;
  Descent descent_;
  Random random_;
  std::vector<int> best_;
  double bestCost_ = kInfinity;

  std::vector<int> promising_;
  std::vector<int> walk_, swapWalk_;
  double shakes_ = 0, clientsShaken_ = 0;
  double typicalLoss_ = 0;
  double walkBest_ = kInfinity;
  int shakesSinceWalkBest_ = 0;
};

}  // namespace fl
