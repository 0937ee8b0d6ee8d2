// Solves the linear relaxation as the saddle point of the Lagrangian, by the
// primal-dual hybrid gradient method with diagonal steps (Chambolle and Pock, 2011). Every step
// is local, so a large map converges as fast as a small one, and every iterate gives a bound.
#pragma once

#include <vector>

#include "bound/lagrangian.hpp"
#include "bound/projection.hpp"
#include "model/certificate.hpp"
#include "model/simd.hpp"

namespace fl {

class Relaxation {
 public:
  // No client's value exceeds the ceiling, which should lie above the optimum.
  Relaxation(Neighbours& neighbours, DualPoint start, double ceiling);

  // Turns to the subproblem with these statuses, whose counts must be satisfiable. The lists may
  // leave out forbidden sites. Forgets the best bound.
  void focus(Neighbours& lists, const std::vector<Status>& status);

  // Stops early once the bound is above `enough`.
  void iterate(int iterations, double enough);

  double bound() const { return bound_; }
  const std::vector<double>& bestDual() const { return bestDual_; }

  ReducedCosts reducedCosts() const { return reducedCostsOf(bestRho_, least_, most_); }

  DualPoint& point() { return point_; }
  const std::vector<int>& candidates() const { return candidates_; }
  double weightOf(int facility) const { return weight_[facility]; }

 private:
  struct Active {
    int client;
    double demand, connections, cap, step;
  };

  void chooseSteps();
  double moveDuals();
  void evaluate(double value);
  void moveOpened();
  void moveLeftOut();

  const Problem& problem_;
  WorkClock& clock_;
  Neighbours* lists_;
  const std::vector<Status>* status_;
  double ceiling_;
  DualPoint point_;

  std::vector<Active> active_;
  std::vector<int> candidates_, required_;
  double settledValue_ = 0;
  int least_ = 0, most_ = 0;

  std::vector<simd::Pair> shares_;  // by facility: how far open, and how lately that moved
  std::vector<simd::Pair> offers_;  // by facility: the gain, and the sum of demand x step
  std::vector<double> lastGain_, weight_, value_, lastValue_, scratch_;
  std::vector<ProjectedStep> steps_;
  std::vector<Keyed> rho_;
  double outlierPrice_ = 0, leastWeight_ = 0;
  int age_ = 0;

  double bound_ = 0;
  std::vector<double> bestDual_;
  std::vector<Keyed> bestRho_;
};

// Where to start from a plan: each site's clients share its cost, and a price on the count.
DualPoint pointOfPlan(Neighbours& neighbours, const Plan& plan, double sitePrice);

}  // namespace fl
