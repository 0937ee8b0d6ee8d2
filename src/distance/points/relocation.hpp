// Maranzana's alternation, "On the location of supply points to minimize transport costs" (1964).
#pragma once

#include "distance/points/point_tree.hpp"
#include "model/plan.hpp"
#include "model/work_clock.hpp"

namespace fl {

// Walks each open site to whichever nearby site serves its present clients for least.
class Relocation {
 public:
  Relocation(const Problem& problem, const Points& points, const std::vector<Position>& clientAt);

  std::vector<int> improve(const Plan& plan, WorkClock& clock);

 private:
  struct Served {
    Position at;
    double demand;
  };

  int walk(int facility, WorkClock& clock);
  double costAt(int facility) const;

  const Problem& problem_;
  Space space_;
  const std::vector<Position>& clientAt_;
  std::vector<Position> siteAt_;
  std::vector<int> usable_;
  PointTree tree_;
  std::vector<char> taken_;
  std::vector<Served> served_;
};

}  // namespace fl
