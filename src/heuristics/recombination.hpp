// Heuristic concentration, after Rosing and ReVelle (1997), for maximal covering: plans that are
// each good in some places are merged by solving for the best choice among their sites.
#pragma once

#include "heuristics/annealing.hpp"
#include "task/task.hpp"

namespace fl {

class Recombination {
 public:
  Recombination(Task& task, Neighbours& neighbours);

  // Anneals a population of plans and merges them, for about this much work.
  void run(double work);

 private:
  struct Member {
    std::vector<int> open;
    double cost;
  };

  Member offer(const std::vector<int>& open);
  std::vector<int> anneal(const std::vector<int>& open, double heat);
  Member merge(const std::vector<int>& start, std::vector<int> others);
  void breed();

  Neighbours& neighbours_;
  const Problem& problem_;
  Task& task_;
  Annealing annealing_;
  Random random_;
  std::vector<Member> population_;
  double annealingWork_;
};

}  // namespace fl
