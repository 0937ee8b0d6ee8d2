// Row weighting for problems in which transport counts but reach binds. There most moves strand
// somebody, so descent is soon stuck. This lets rows be left out at a fine, as the guided local
// search of Voudouris and Tsang (1999) does, and prices everything else on groups of clients.
#pragma once

#include <map>

#include "cover/row_generation.hpp"
#include "cover/site_table.hpp"
#include "cover/weighted_rows.hpp"
#include "task/task.hpp"

namespace fl {

class CoverWalk {
 public:
  // The incumbent holds a plan with a site. Its problem has a maxDistance, and the same sites as
  // `groups`.
  CoverWalk(Task& task, RowGeneration& generation, Problem groups);

  // About how many entries its table would hold for each of these groups.
  static double pairsPerGroup(const Problem& groups);

  // Offers the plans that it finds, and carries on from where it left off.
  void run(double work);

 private:
  double ownWork() const { return transport_.work() + rows_.work() + work_; }
  int count() const { return static_cast<int>(rows_.open().size()); }
  void adoptIncumbent();
  void flip(int facility);
  double lossOf(int facility) const;
  Keyed leastMissed() const;
  void drawCandidates();
  void step();
  bool keepIfBest();
  void chooseCount();

  Task& task_;
  const Problem& problem_;
  RowGeneration& generation_;
  SiteTable transport_;
  Refunds refunds_;
  std::vector<Keyed> ranked_;
  WeightedRows rows_;
  Random random_;
  double fine_;                   // for a row of weight 1
  int wanted_ = 0;                // sites
  double knownCost_ = kInfinity;  // the incumbent's, when the last run ended

  struct Best {
    double cost = kInfinity;  // on the groups
    std::vector<int> open;
    double spells = 0;
  };
  std::map<int, Best> bestWith_;  // by the number of sites
  bool unoffered_ = false;
  int lastOpened_ = kNone, lastClosed_ = kNone;
  double work_ = 0;
};

}  // namespace fl
