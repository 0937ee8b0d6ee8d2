#include "task/search.hpp"

#include <cassert>
#include <utility>

#include "aggregation/aggregation.hpp"
#include "cover/set_cover.hpp"
#include "distance/aggregator.hpp"
#include "distance/assign.hpp"
#include "model/failure.hpp"
#include "presolve/route_choice.hpp"
#include "routes/coupled_route.hpp"
#include "routes/plain_route.hpp"

namespace fl {
namespace {

// The work of estimating the size, for each client or facility.
constexpr double kSizingWork = 20;

}  // namespace

Search::Search(Task& task, SearchSetup setup)
    : task_(task), setup_(std::move(setup)), scheduler_(task) {}

void Search::start() {
  if (std::exchange(started_, true)) return;
  guarded([&] {
    const Problem& problem = task_.problem;
    if (std::max(problem.minFacilities, problem.count(Status::Required)) > problem.maxFacilities)
      throw LimitsUnmet{};
    if (setup_.scope != Scope::Full || setup_.lists != nullptr) return openLists();
    size_ = estimateSize(problem, setup_.trace);
    task_.clock.tick(kSizingWork * (problem.clients() + problem.facilities()));
    mayAggregate_ = canAggregate(problem);
    setup_.firstListCount = firstListCount(size_);
    if (mayAggregate_) setup_.mostBytes = Neighbours::modestBytes(problem);
    switch (chooseRoute(problem, size_)) {
      case RouteKind::Lists: return openLists();
      case RouteKind::Aggregation:
        return follow(aggregationRoute(task_, size_, setup_.initial, Afterwards::Lists));
      case RouteKind::Cover: return openCover();
    }
  });
}

void Search::follow(std::unique_ptr<Route> route) {
  route_ = std::move(route);
  route_->start(scheduler_);
}

void Search::closeRoute() {
  scheduler_.clear();
  route_.reset();
  lists_.reset();
}

void Search::openLists() {
  const Problem& problem = task_.problem;
  if (setup_.lists != nullptr) {
    lists_.emplace(problem, *setup_.lists, problem.status);
  } else {
    lists_.emplace(problem, setup_.firstListCount, &task_.clock, setup_.mostBytes);
  }
  requireReach(*lists_);
  follow(problem.isCoupled() ? coupledRoute(task_, *lists_, setup_, greedy)
                             : plainRoute(task_, *lists_, setup_, greedy));
}

void Search::openCover() {
  requireReach(lists_.emplace(task_.problem, 2, &task_.clock));
  follow(std::make_unique<SetCover>(task_, *lists_, setup_.initial));
}

void Search::handOverToLists() {
  if (task_.problem.isCoupled() && task_.best.hasPlan()) {
    setup_.point = route_->point();
    setup_.layout = layoutOf(task_.problem, task_.best.plan());
  }
  closeRoute();
  openLists();
}

// Ends in good order when time is up, and keeps a proof that there is no plan in the task. Where
// the lists run out of memory, aggregation takes over.
void Search::guarded(const std::function<void()>& work) {
  try {
    work();
  } catch (const TimeUp&) {
  } catch (const Impossible&) {
    assert(task_.best.knownCost() == kInfinity);
    task_.refutation = std::current_exception();
  } catch (const std::bad_alloc&) {
    if (setup_.lists != nullptr) throw;  // the owner of the lists must know that they are spoilt
    const bool hasRemedy = lists_ && std::exchange(mayAggregate_, false);
    closeRoute();
    greedy.guarantee.reset();
    if (!hasRemedy && !task_.best.hasPlan()) throw;
    if (hasRemedy)
      guarded([&] { follow(aggregationRoute(task_, size_, setup_.initial, Afterwards::Nothing)); });
  }
}

bool Search::run(double work) {
  return runUntil([] { return false; }, work);
}

bool Search::runUntil(const std::function<bool()>& isEnough, double work) {
  const double end = task_.clock.work() + work;
  start();
  bool canStep = true;
  while (canStep && !task_.isFinished() && task_.clock.work() < end && !isEnough()) {
    guarded([&] {
      if (route_ && route_->wantsLists()) handOverToLists();
      canStep = scheduler_.step(end - task_.clock.work());
      if (!task_.best.hasPlan() && task_.best.lowerBound() == kInfinity) throw LimitsUnmet{};
    });
  }
  if (route_ && !task_.isSettled() && task_.clock.expired()) guarded([&] { route_->wrapUp(); });
  return canStep && !task_.isFinished();
}

bool Search::runForShare(double share, double work) {
  const double reserveMs = (1 - share) * task_.clock.remainingMs();
  return runUntil([&] { return task_.clock.remainingMs() < reserveMs; }, work);
}

}  // namespace fl
