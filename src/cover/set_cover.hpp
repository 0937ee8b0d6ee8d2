// The methods for set covering: row weighting for plans and a search on lists for bounds, both on
// the rows that have been generated so far.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "cover/reduced_cover.hpp"
#include "cover/row_generation.hpp"
#include "cover/row_weighting.hpp"
#include "task/search.hpp"

namespace fl {

// Whether everyone must be served and only opening costs count, with no limit on the sites.
bool isSetCover(const Problem& problem);
// The same, or every distance in reach is 0.
bool isSetCover(Neighbours& neighbours);

class SetCover final : public Route {
 public:
  // The task's problem is a set cover, perhaps with outliers, and passed `requireReach` with these
  // lists.
  SetCover(Task& task, const Neighbours& nearest, const std::optional<std::vector<int>>& initial);

  void start(Scheduler& scheduler) override;

  // These sites, and more for the clients that they miss. Throws TimeUp.
  std::vector<int> repair(const std::vector<int>& open);
  RowGeneration& generation() { return generation_; }

 private:
  // The search for a bound on the rows that there were when it began.
  struct Round {
    Round(Task& outer, const CoverRows& rows, int rowCount);

    int rowCount;
    ReducedCover reduced;
    Task task;
    std::optional<Search> search;
    double treeWorkLeft = 0;
  };

  double ownWork() const { return search_.work() + generation_.work(); }
  void search(double work);
  void startRound();
  void raiseBound(double work);
  void learnFromRoot();
  bool coversAll(RowWeighting& search);
  std::vector<int> complete(RowWeighting& search);

  Task& task_;
  const Problem& problem_;
  RowGeneration generation_;
  RowWeighting search_;
  std::optional<Round> round_;
  double roundWork_, nextRoundAt_;
  DualPoint point_;  // by row and by facility, where the relaxation left off
};

}  // namespace fl
