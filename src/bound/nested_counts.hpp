// The cheapest set of sites under limits on how many open: in all, in each group, and in the
// clusters that the tree has branched on. Any two of those sets are disjoint or nested, which makes
// a matroid, so taking the cheapest sites that are allowed is exact.
#pragma once

#include <span>
#include <vector>

#include "bound/lagrangian.hpp"
#include "model/problem.hpp"
#include "model/select.hpp"

namespace fl {

class NestedCounts {
 public:
  // The problem's own counts and groups.
  explicit NestedCounts(const Problem& problem);
  NestedCounts(int facilities, CountRange all) : limits_{{all, kNone}}, limitOf_(facilities) {}

  // Limits a set of facilities that lies within, or apart from, each set that is limited already.
  void limit(std::span<const int> facilities, CountRange range);
  void limitAll(CountRange range);
  // Counts a facility that is open for certain, and so is no candidate.
  void take(int facility, int times = 1);
  // Whether the limits are kept with no candidate chosen.
  bool allowsNoMore() const;
  // The most that any one set still needs.
  int mostNeeded() const;
  // Whether one more may open here, and leave room for the sets that still need sites.
  bool hasRoomFor(int facility) const;

  // Moves the chosen to the front of the candidates, which are facilities keyed by rho, and returns
  // their number. That is kNone if the limits cannot be kept.
  int choose(std::span<Keyed> candidates);

  // The rest are about the latest choice. This is the rho below which it would want the facility.
  double threshold(int facility) const { return limits_[limitOf_[facility]].relief; }
  // What the limits add to the cost of a site of this group, or of none.
  double sitePrice(int group) const;
  ReducedCosts reducedCosts(std::vector<Keyed> candidates, int chosen) const;

 private:
  struct Limit {
    CountRange range;  // on the candidates
    int parent;
    int chosen = 0;
    // The most that can be saved by making room for one more site in it, and the least that it
    // costs to make up for one fewer.
    double relief = 0, substitute = 0;

    std::vector<Keyed> undecided = {};
  };

  int chooseNested(std::span<Keyed> candidates);
  void findExchanges(std::span<const Keyed> candidates, int chosen);

  std::vector<Limit> limits_;  // the whole, the groups, and the clusters: parents come first
  std::vector<int> limitOf_;   // by facility: the smallest that holds it
};

}  // namespace fl
