// Column generation: which of the sites an aggregated problem may open.
#pragma once

#include "distance/lowering.hpp"

namespace fl {

class WorkingSites {
 public:
  explicit WorkingSites(const Problem& problem);

  // About `perSite` for each of the plan's sites: those, the ones that pricing found overpaid, the
  // best for `seeds` of the groups, and the most promising of the last set. `opened` is each
  // facility's share in the last relaxation.
  void renew(const Problem& groups, const std::vector<int>& open, const std::vector<double>& opened,
             double perSite, double seeds);

  void learnFrom(const Pricing& pricing, const std::vector<double>& openingCost);

  bool holdsAll() const { return sites_.size() == usable_.size(); }
  // Ascending.
  const std::vector<int>& sites() const { return sites_; }

 private:
  const Problem& problem_;
  std::vector<int> usable_, sites_, overpaid_;
  std::vector<double> reducedCost_;
};

}  // namespace fl
