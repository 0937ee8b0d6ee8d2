// The one way to solve a task for least cost. The user's problem and every variation on it come
// through here, so this is the only header that a lower folder implements from above: see
// solve/search.cpp.
#pragma once

#include <memory>

#include "bound/load_relaxation.hpp"
#include "distance/neighbours.hpp"
#include "greedy/simulation.hpp"
#include "load/site_load.hpp"
#include "presolve/size_estimate.hpp"
#include "task/scheduler.hpp"

namespace fl {

// Which of the methods take part. A search that is not `Full` always runs on neighbour lists.
enum class Scope {
  Full,
  ProofOnly,  // the relaxation and the tree
  NoTree      // the relaxation and the heuristics
};

// What the caller already knows. Everything may be left out.
struct SearchSetup {
  Scope scope = Scope::Full;
  std::optional<std::vector<int>> initial = std::nullopt;
  Layout layout = {};  // where loads matter, the same with numbers of modules
  DualPoint point = {};
  // Lists of the same rates to read from, or else how to build them.
  Neighbours* lists = nullptr;
  int firstListCount = Neighbours::kUsualFirstCount;
  std::size_t mostBytes = Neighbours::kMostBytes;
  // The relaxation gets this much work even if it seems to have stalled.
  double leastRootWork = 0;
  // Where loads matter and only a proof is sought.
  Steps steps = Steps::PrimalDual;
  bool trace = false;
};

// What a run of the greedy on the whole problem adds to a solution.
struct GreedyEvidence {
  std::optional<double> guarantee;
  double greedyCost = 0;  // the guarantee holds only for a plan that costs no more
  std::optional<std::vector<Event>> events;
};

// The methods for one kind of problem.
class Route {
 public:
  virtual ~Route() = default;
  // One quick, constructive pass for a first plan. Then it adds its methods to the scheduler.
  virtual void start(Scheduler& scheduler) = 0;
  // Where its relaxation stands. The duals are empty if it has none yet.
  virtual DualPoint point() { return {}; }
  // Where it has no plan: the layout that came closest to one, if any.
  virtual Layout closestLayout() const { return {}; }
  // Whether its relaxation has stopped rising.
  virtual bool hasConverged() const { return false; }
  // The share of its tree that is done.
  virtual double progress() const { return 0; }
  // Whether it asks for the search to go on with neighbour lists.
  virtual bool wantsLists() const { return false; }
  // Called when time is up, to offer whatever it still holds.
  virtual void wrapUp() {}
};

class Search {
 public:
  // The task must outlive this.
  explicit Search(Task& task, SearchSetup setup = {});

  // Makes the constructive pass, if that has not been made.
  void start();
  // Goes on until the task is finished, or about this much work is done. It can be called again,
  // and returns whether that is of any use. A proof that there is no plan is left in the task.
  bool run(double work = kInfinity);
  // The same, but it stops after the first step that makes `isEnough` true.
  bool runUntil(const std::function<bool()>& isEnough, double work = kInfinity);

  // The same within a share of the time that is left, for a caller that has more to do afterwards.
  bool runForShare(double share, double work = kInfinity);

  bool hasConverged() const { return route_ && route_->hasConverged(); }
  Layout closestLayout() const { return route_ ? route_->closestLayout() : Layout(); }
  double progress() const { return route_ ? route_->progress() : 0; }
  DualPoint point() { return route_ ? route_->point() : DualPoint(); }

  GreedyEvidence greedy;

 private:
  void guarded(const std::function<void()>& work);
  void openLists();
  void openCover();
  void handOverToLists();
  void closeRoute();
  void follow(std::unique_ptr<Route> route);

  Task& task_;
  SearchSetup setup_;
  SizeEstimate size_;
  bool started_ = false, mayAggregate_ = false;
  Scheduler scheduler_;
  std::optional<Neighbours> lists_;
  std::unique_ptr<Route> route_;
};

}  // namespace fl
