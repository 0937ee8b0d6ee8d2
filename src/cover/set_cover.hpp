// The solver for set covering: row weighting for plans and the solver on lists for bounds, in
// turns, both on the rows that have been generated so far.
#pragma once

#include "bound/relaxation.hpp"
#include "cover/row_generation.hpp"
#include "cover/row_weighting.hpp"
#include "incumbent/incumbent.hpp"

namespace fl {

// Whether everyone must be served and only opening costs count, with no limit on the sites.
bool isSetCover(const Problem& problem);
// The same, or every distance in reach is 0.
bool isSetCover(Neighbours& neighbours);

class SetCover {
 public:
  // A few minutes. A large cover may never be proven.
  static constexpr double kWorkWithoutTimeLimit = 3e10;

  // The incumbent's problem is a set cover, perhaps with outliers, and passed `requireReach` with
  // these lists.
  SetCover(Incumbent& incumbent, const Neighbours& nearest);

  // Finds a plan, and improves it and the bound until the incumbent is finished or about this much
  // work is done. It can be called again.
  void run(double work);

  // These sites, and more for the clients that they miss, unless time runs out.
  std::vector<int> repair(const std::vector<int>& open);

  RowGeneration& generation() { return generation_; }

 private:
  double searchWork() const { return search_.work() + generation_.work(); }
  void search(double work);
  void solveReduced(double work, bool toTheEnd);
  bool coversAll(RowWeighting& search);
  std::vector<int> complete(RowWeighting& search, const Deadline* deadline);

  const Problem& problem_;
  Incumbent& incumbent_;
  RowGeneration generation_;
  RowWeighting search_;
  double roundWork_;
  Relaxation::Point point_;  // by row and by facility, where the relaxation left off
};

// The whole solve of a set cover whose rows are too long for the greedy. Throws OutOfReach, and
// TimeUp once there is a plan.
void solveLargeCover(Incumbent& incumbent);

}  // namespace fl
