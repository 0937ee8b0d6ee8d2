// A hierarchy of clusters of sites that can stand in for each other. On a map, closing one site
// only moves its share next door, so the tree branches on how many sites of a cluster open.
#pragma once

#include <optional>
#include <vector>

#include "bound/load_relaxation.hpp"

namespace fl {

class SiteClusters {
 public:
  // Two sites are alike as far as the same clients bid for them in this relaxation, so no
  // coordinates are needed. A cluster never crosses the border of a group.
  SiteClusters(const Problem& problem, const LoadRelaxation& root);

  // The cluster whose count is most fractional and that is most apart from its neighbours, unless
  // every count is about whole. `mean` is by facility: of sites or of modules, as `kind` says.
  std::optional<Decision> choose(Decision::Kind kind, const std::vector<double>& mean,
                                 const Restrictions& restrictions) const;

 private:
  struct Cluster {
    std::vector<int> sites;
    double apartness;  // from 0 to 1, from the cluster that it joins next
  };

  void join(std::vector<std::vector<int>> members, std::vector<std::vector<double>> likeness,
            std::vector<double> weight, const Problem& problem);

  std::vector<Cluster> clusters_;
};

}  // namespace fl
