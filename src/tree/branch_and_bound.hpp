// The search tree that closes the gap which a relaxation leaves.
#pragma once

#include <memory>

#include "task/task.hpp"
#include "tree/branching.hpp"

namespace fl {

// Follows first branches down, with reduced-cost fixing at every node, and then takes up a waiting
// one. It can be run a little at a time, and raises the incumbent's bound as it goes.
class BranchAndBound {
 public:
  // Depth first keeps the lists short. Best first meets good plans sooner, and raises the bound.
  enum class Order { DepthFirst, BestFirst };

  // The branching holds the root's bound.
  BranchAndBound(Task& task, Neighbours& neighbours, Branching& branching, Order order);

  void run(double work);

  // The share of the tree that is done, were every split even.
  double progress() const { return progress_; }

 private:
  // Without some forbidden sites. They read on from their parent's.
  struct Lists {
    std::shared_ptr<Lists> parent;
    Neighbours filtered;
    int sites;
  };
  struct Node {
    Restrictions restrictions;
    double bound;
    double share = 1;
    std::shared_ptr<Lists> lists = nullptr;
    DualPoint start = {};
  };

  bool expand();
  bool fixByCounts();
  int fixByReducedCosts();
  bool discard(double bound);
  bool sparesWitness(Restrictions restrictions, std::optional<Decision> decision,
                     double bound) const;
  bool isWorthFollowing() const;
  void postpone(Decision decision);
  void resume();
  int count(Status status) const;
  Neighbours& lists();

  Neighbours& neighbours_;
  const Problem& problem_;
  Branching& branching_;
  Task& task_;
  Order order_;

  Node node_;
  std::vector<std::unique_ptr<Node>> waiting_;
  std::vector<Keyed> queue_;  // a heap of places in `waiting_`
  std::vector<int> vacant_;
  double postponed_ = 0, progress_ = 0;
  double leastDiscarded_ = kInfinity;
};

}  // namespace fl
