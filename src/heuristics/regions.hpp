// Improves a plan by solving a few neighbouring sites and their clients anew, with the rest held
// still (POPMUSIC, by Taillard and Voss, 2002).
#pragma once

#include <optional>

#include "bound/load_relaxation.hpp"
#include "bound/relaxation.hpp"
#include "model/random.hpp"
#include "task/search.hpp"
#include "task/task.hpp"

namespace fl {

class Regions {
 public:
  Regions(Task& task, Neighbours& neighbours);

  // `point` is where each region's relaxation starts. Returns whether the plan got better.
  bool run(double work, const DualPoint& point, Steps steps);

 private:
  // A region as a problem of its own.
  struct Part {
    Problem problem;
    Plan plan;
    std::vector<int> clients, sites;  // in the whole problem
  };
  enum Role : char { Closed, ClosedInside, OpenOutside, OpenInside };

  bool startRegion(const DualPoint& point, Steps steps);
  void endRegion();
  void chooseRegion();
  Part cutOut(const DualPoint& point);
  void leaveRulesTo(Part& part) const;
  Plan pasted(const Part& part, const Plan& plan) const;

  Neighbours& neighbours_;
  const Problem& problem_;
  Task& task_;
  Random random_;
  std::vector<int> withDemand_;
  // The region that is being solved, and the plan that it was cut from.
  Plan base_;
  Part part_;
  std::optional<Task> region_;
  std::optional<Search> search_;
  double costBefore_ = 0, treeWorkLeft_ = 0;
  std::vector<Role> role_;  // by facility
  double sites_, effort_;   // of a region
};

}  // namespace fl
