// The Lagrangian of bound/lagrangian.hpp with its knapsacks, raised by the volume algorithm of
// Barahona and Anbil (2000).
#pragma once

#include "bound/lagrangian.hpp"
#include "bound/modules.hpp"
#include "model/deadline.hpp"

namespace fl {

// What branching has settled.
struct Decisions {
  enum Pair : char { Free, Forced, Banned };

  std::vector<Status> status;
  std::vector<ModuleLimits> limits;
  std::vector<Pair> pairs;  // a row per client; empty where there is no branching on pairs

  explicit Decisions(const Problem& problem)
      : status(problem.status), limits(problem.facilities()) {}
};

class ModuleBound {
 public:
  ModuleBound(Neighbours& neighbours, double ceiling);

  // Moves `level` to the best multipliers found and returns their bound, which is infinite if the
  // decisions contradict each other. Stops above `enough`. `target` is a known plan's cost.
  double raise(const Decisions& decisions, std::vector<double>& level, int iterations,
               double enough, double target, const Deadline& deadline);

  // Running means of the relaxed solutions, which approach the relaxation's own.
  std::vector<double> opened, modules, used;

  double work() const { return work_; }

 private:
  bool prepare(const Decisions& decisions);
  double evaluate(const Decisions& decisions, const std::vector<double>& level, double weight);
  double valueOfClients(const std::vector<double>& level);

  Neighbours& neighbours_;
  const Problem& problem_;
  double ceiling_;

  struct Need {
    int missing;    // connections not yet forced
    bool optional;  // it may still go unserved
    double cap;
  };
  std::vector<Need> needs_;
  std::vector<ModuleLimits> limits_;
  double forcedCost_ = 0;
  int required_ = 0;

  std::vector<std::vector<Keyed>> bids_;
  std::vector<ModuleChoice> choices_;
  std::vector<Keyed> ranked_;
  std::vector<double> shortfall_;
  double work_ = 0;
};

}  // namespace fl
