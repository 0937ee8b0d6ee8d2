// Proof under soft capacities.
#pragma once

#include "incumbent/incumbent.hpp"
#include "modules/module_bound.hpp"

namespace fl {

// Depth-first branch and bound under soft capacities: on sites, then on numbers of modules, then
// on which client goes where. That is bin packing, so it ends only on small problems.
class ModuleTree {
 public:
  ModuleTree(Neighbours& neighbours, ModuleBound& bound, Incumbent& incumbent);

  void run(double work);

 private:
  struct Node {
    Decisions decisions;
    std::vector<double> level;
    double bound;
  };

  bool splitOnSite(Node& node);
  bool splitOnModules(Node& node);
  bool splitOnPair(Node& node);
  void offerLeaf(const Decisions& decisions);

  Neighbours& neighbours_;
  const Problem& problem_;
  ModuleBound& bound_;
  Incumbent& incumbent_;
  std::vector<Node> stack_;
  double leastDiscarded_ = kInfinity;
};

}  // namespace fl
