// The modules that the Lagrangian buys, under limits on their number in all and in clusters of
// sites. A site's term is convex in its modules, so each module is an item with its own marginal
// cost, and the cheapest that the limits allow are the best. They are worked out only as needed.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "bound/core.hpp"
#include "bound/nested_counts.hpp"

namespace fl {

// The least number of modules that hold the load, or nothing where counting them is of no use:
// where there are none or very many, or where minimum loads make the terms no longer convex.
std::optional<int> modulesWorthCounting(const Problem& problem);

class ModuleChoice {
 public:
  // A site's term with just this many modules. The site is a place in the core, here and below.
  using TermWith = std::function<double(int site, double modules)>;

  ModuleChoice(const Problem& problem, int leastModules);
  void focus(const Core& core, const Restrictions& restrictions);

  // `modules` is by site, with 0 for a closed one.
  bool allows(const std::vector<double>& modules) const;

  // `least` is by site: at most its term with any number of modules, which a candidate pays
  // `sitePrice` on top of. `modules` is a guess, and becomes the choice. Returns the sum of the
  // terms, which is infinite if the limits cannot be kept, and adds their sizes to `magnitude`.
  double choose(const std::vector<double>& least, const std::vector<double>& sitePrice,
                const TermWith& termWith, std::vector<double>& modules, double& magnitude);
  // For the candidates, in the latest choice.
  ReducedCosts reducedCosts() const;

 private:
  // A site's modules beyond those that it must have.
  struct Chain {
    std::vector<double> marginal;
    double term;      // with all of those
    double nextCost;  // at most what the next module adds
  };

  const Core* core_ = nullptr;
  NestedCounts whole_, limits_;
  std::vector<Chain> chains_;
  std::vector<Keyed> items_;
  std::vector<int> taken_;  // by site
};

}  // namespace fl
