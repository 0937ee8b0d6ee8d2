// The pairs of a site and a client that can matter near given multipliers, stored by site. While
// no client's dual passes its `validUpTo`, a bound on these pairs holds for all.
#pragma once

#include "bound/restrictions.hpp"
#include "distance/neighbours.hpp"
#include "load/rewards.hpp"
#include "load/site_load.hpp"
#include "model/select.hpp"

namespace fl {

struct Core {
  struct Client {
    int index;
    int missing;    // connections that no decision has made
    int fixedBand;  // of the nearest connection that a decision has made, or else the last
    bool optional;  // it may still go unserved
    bool sharesCredit = false;                      // see BackupRewards
    double lowest = 0, highest = 0, validUpTo = 0;  // for its dual
    double scale = 0;                               // of the steps that its dual takes
    int site = 0;                                   // its cheapest, counting half the price
  };
  struct Site {
    int facility;
    bool required;
    SiteLoad load;
    double fixedLoad = 0;
    double spare = 0;         // the most load that it could take besides
    double price = 0;         // of its load, when the core was built
    double leastPrice = 0;    // no pair that is left out gains more for each unit
    int first = 0, last = 0;  // in `pairs`
  };
  struct Pair {
    double rate;
    int slot;    // the client's index times the number of bands, plus the distance's band
    float used;  // for the relaxation to fill in
  };
  struct Terms {
    bool strong;        // leave out the sites that the budget cannot pay for
    bool wholeClients;  // leave out the pairs in which the client cannot fit
    double mostLoss;    // the lowest price at a site with a minimum load, negated
    double ceiling;     // on a client's value; it should lie above the optimum
    Rewards mostRewards;
  };

  // False if the restrictions leave no plan. Moves each dual into its range.
  bool build(const Problem& problem, Neighbours& lists, const Restrictions& restrictions,
             const Terms& terms, std::vector<double>& dual, const std::vector<double>& price);

  std::span<const Pair> pairsOf(const Site& site) const {
    return std::span(pairs).subspan(site.first, site.last - site.first);
  }
  int clientOf(const Pair& pair) const { return bands == 1 ? pair.slot : pair.slot / bands; }

  // Whether no pair is left to decide, in the core or beyond it.
  bool isSettled() const { return pairs.empty(); }

  std::vector<Client> clients;  // those with a connection missing
  std::vector<Site> sites;      // those not forbidden
  std::vector<int> siteOf;      // by facility: its place among those, or kNone
  std::vector<Pair> pairs;
  double fixedCost = 0;
  std::vector<double> fixedInBand;  // the demand of the clients whose `fixedBand` it is
  int bands = 1;

 private:
  bool applyDecisions(const Problem& problem, const Restrictions& restrictions);
  bool keepBudget(const Problem& problem);
  bool addPairs(const Problem& problem, Neighbours& lists, const Terms& terms, Client& client,
                double& dual);
  void chooseScales(const Problem& problem, const std::vector<double>& dual);

  std::vector<Keyed> decided_;  // facilities, keyed by the client whose pair with them is settled
  std::vector<int> lastDecided_, foundAt_;
  std::vector<Pair> found_;
  std::vector<double> scale_;  // by client, from the last build
};

}  // namespace fl
