// How fine each round of aggregation is. Counts named "per site" are for each open site.
#pragma once

namespace fl {

// Groups grow finer until each is one client, or they leave room for too few working sites. Later
// rounds stay at that finest dual, and only renew the sites.
class Refinement {
 public:
  // `memoryShare` scales the size of the rounds.
  Refinement(int clients, int sites, double memoryShare)
      : clients_(clients), sites_(sites), memoryShare_(memoryShare) {}

  // With every site at work, coarse rounds have none to find, so it goes in longer steps.
  void advance(double openSites, bool everySiteWorks);
  // False once the rounds can be made no smaller.
  bool halveMemory();

  double groups() const { return groups_; }
  bool isFirst() const { return round_ == 1; }
  int roundsAtFinest() const { return roundsAtFinest_; }
  // Whether the last round was fine enough for its multipliers to be worth starting from.
  bool startsWarm() const { return roundsAtFinest_ > 1 || perSite_ > kWarmFrom; }

  double workingPerSite(int groups) const;
  // How many of those are placed by the groups, rather than found by pricing.
  double seedsPerSite(int groups) const;
  // The groups for pricing, which may be more than there are.
  double pricedPerSite() const;
  // Solving an aggregated problem more closely than it resembles the real one gains nothing.
  double usefulGap() const;
  // How long the next round will take, if it is finer, and otherwise infinity.
  double nextRoundMs(double thisRoundMs) const;

 private:
  static constexpr double kWarmFrom = 30;

  double room(int groups) const;

  int clients_, sites_;
  int round_ = 0, roundsAtFinest_ = 0;
  double perSite_ = 0, groups_ = 0, memoryShare_;
};

}  // namespace fl
