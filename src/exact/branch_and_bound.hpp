// The search tree that closes the gap which the relaxation leaves.
#pragma once

#include <memory>

#include "bound/relaxation.hpp"
#include "incumbent/incumbent.hpp"

namespace fl {

// Depth-first search over which sites open, with reduced-cost fixing at every node. It can be
// run a little at a time, and raises the incumbent's bound as it goes.
class BranchAndBound {
 public:
  // The relaxation holds the root's bound.
  BranchAndBound(Neighbours& neighbours, Relaxation& relaxation, Incumbent& incumbent);

  void run(double work);

  // The share of the tree that is done, were every split even.
  double progress() const { return progress_; }

 private:
  // The branch that forbids a site, waiting for its turn.
  struct Sibling {
    int facility;
    double bound;
    double share;
    std::size_t fixedCount, listCount;
    Relaxation::Point start;
  };
  struct Lists {
    std::unique_ptr<Neighbours> filtered;
    int sites;
  };

  bool expand();
  bool tighten();
  int fixByPenalties();
  int chooseBranch() const;
  void offerRounded();
  void fix(int facility, Status status);
  void dropForbiddenFromLists();
  void backtrack();
  Neighbours& lists() const {
    return lists_.back().filtered ? *lists_.back().filtered : neighbours_;
  }

  Neighbours& neighbours_;
  const Problem& problem_;
  Relaxation& relaxation_;
  Incumbent& incumbent_;

  std::vector<Status> status_;
  int required_, usable_;
  std::vector<int> fixed_;
  std::vector<Lists> lists_;
  std::vector<Sibling> siblings_;
  double bound_;
  double share_ = 1, progress_ = 0;
  double leastDiscarded_ = kInfinity;
  bool exhausted_ = false;
};

}  // namespace fl
