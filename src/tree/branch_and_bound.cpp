#include "tree/branch_and_bound.hpp"

#include <cassert>

namespace fl {
namespace {

// Past this many numbers saved, the order is depth first. Past twice as many, a second branch
// starts from wherever the first one ended.
constexpr double kMostSaved = 1e7;
// Best first follows a branch until its bound is this share of the gap above the lowest.
constexpr double kPlunge = 0.2;
constexpr double kNodeWork = 200;
constexpr double kFixedToRetry = 0.3;
constexpr double kLeftToRefilter = 0.8;

}  // namespace

BranchAndBound::BranchAndBound(Task& task, Neighbours& neighbours, Branching& branching,
                               Order order)
    : neighbours_(neighbours),
      problem_(neighbours.problem()),
      branching_(branching),
      task_(task),
      order_(order),
      node_{{problem_.status}, branching.bound()} {
  if (node_.bound <= task.best.cutoff() && node_.bound < kInfinity) fixByReducedCosts();
}

void BranchAndBound::run(double work) {
  const double end = task_.clock.work() + work;
  while (task_.clock.work() < end && !task_.isFinished()) {
    task_.clock.count(kNodeWork);
    if (!expand()) resume();
  }
  double bound = task_.exhausted ? leastDiscarded_ : std::min(leastDiscarded_, node_.bound);
  for (const Keyed& entry : queue_) bound = std::min(bound, waiting_[entry.index]->bound);
  task_.best.raiseBound(std::min(bound, task_.best.cost()));
}

// Returns false if the node is done with; otherwise its first branch is now the current node.
bool BranchAndBound::expand() {
  if (!fixByCounts() || discard(node_.bound)) return false;
  node_.bound = std::max(node_.bound, branching_.tighten(lists(), node_.restrictions));
  assert(sparesWitness(node_.restrictions, std::nullopt, node_.bound));
  if (discard(node_.bound)) return false;
  const int before = count(Status::Candidate);
  if (fixByReducedCosts() > kFixedToRetry * before)
    return true;  // the same node again, much smaller

  const std::optional<Decision> decision = branching_.choose(node_.restrictions);
  if (!decision) {
    leastDiscarded_ = std::min(leastDiscarded_, node_.bound);
    return false;
  }
  node_.share /= 2;
  Decision other = *decision;
  other.yes = !other.yes;
  const bool plunging = isWorthFollowing();
  postpone(other);
  if (plunging) {
    node_.restrictions.add(*decision);
  } else {
    postpone(*decision);
    node_.share = 0;
  }
  return plunging;
}

int BranchAndBound::count(Status status) const {
  const std::vector<Status>& all = node_.restrictions.status;
  return static_cast<int>(std::count(all.begin(), all.end(), status));
}

// False if the facility counts cannot be kept.
bool BranchAndBound::fixByCounts() {
  const int required = count(Status::Required), usable = required + count(Status::Candidate);
  if (required > problem_.maxFacilities || usable < problem_.minFacilities) return false;
  if (required < problem_.maxFacilities && usable > problem_.minFacilities) return true;
  std::vector<Status>& status = node_.restrictions.status;
  std::replace(status.begin(), status.end(), Status::Candidate,
               usable == problem_.minFacilities ? Status::Required : Status::Forbidden);
  return true;
}

int BranchAndBound::fixByReducedCosts() {
  const auto [candidates, chosen] = branching_.reducedCosts();
  int fixed = 0;
  for (int at = 0; at < static_cast<int>(candidates.size()); ++at) {
    const double bound = branching_.bound() + candidates[at].key;
    if (!discard(bound)) continue;
    assert(sparesWitness(node_.restrictions,
                         Decision{Decision::Opens, at >= chosen, candidates[at].index}, bound));
    node_.restrictions.add({Decision::Opens, at < chosen, candidates[at].index});
    ++fixed;
  }
  return fixed;
}

// Whether plans with this bound need no search.
bool BranchAndBound::discard(double bound) {
  if (!(bound > task_.best.cutoff()) && bound != kInfinity) return false;
  leastDiscarded_ = std::min(leastDiscarded_, bound);
  return true;
}

// For assertions: whether a test's witness is not among these plans, or else does not undercut
// their bound.
bool BranchAndBound::sparesWitness(Restrictions restrictions, std::optional<Decision> decision,
                                   double bound) const {
  if (decision) restrictions.add(*decision);
  const Incumbent& best = task_.best;
  return task_.witness == nullptr || !restrictions.admit(problem_, *task_.witness) ||
         !best.passes(std::min(bound, best.cost()), best.witnessCost);
}

bool BranchAndBound::isWorthFollowing() const {
  if (queue_.empty() || queue_.front().key > 0 || !task_.best.hasPlan()) return true;
  const double lowest = -queue_.front().key;
  return node_.bound <= lowest + kPlunge * (task_.best.cutoff() - lowest);
}

void BranchAndBound::postpone(Decision decision) {
  if (vacant_.empty()) {
    vacant_.push_back(static_cast<int>(waiting_.size()));
    waiting_.emplace_back();
  }
  const int place = vacant_.back();
  vacant_.pop_back();
  Node& other = *(waiting_[place] = std::make_unique<Node>(node_));
  other.restrictions.add(decision);
  const double each =
      problem_.clients() + 2.0 * problem_.facilities() +
      5.0 * (node_.restrictions.onLoads.size() + node_.restrictions.onCounts.size()) + 30;
  const double saved = (queue_.size() + 1.0) * each;
  if (saved <= 2 * kMostSaved) other.start = branching_.point();
  const bool byBound = order_ == Order::BestFirst && saved <= kMostSaved;
  queue_.push_back({byBound ? -std::max(other.bound, 0.0) : ++postponed_, place});
  std::push_heap(queue_.begin(), queue_.end());
}

void BranchAndBound::resume() {
  progress_ += node_.share;
  task_.exhausted = queue_.empty();
  if (task_.exhausted) return;
  std::pop_heap(queue_.begin(), queue_.end());
  const std::unique_ptr<Node> next = std::move(waiting_[queue_.back().index]);
  vacant_.push_back(queue_.back().index);
  queue_.pop_back();
  if (!next->start.dual.empty()) branching_.point() = std::move(next->start);
  next->start = {};
  node_ = std::move(*next);
}

// Filtered lists are kept by every node below, so best first has them only at the top.
Neighbours& BranchAndBound::lists() {
  const int usable = problem_.facilities() - count(Status::Forbidden);
  const int listed =
      node_.lists ? node_.lists->sites : problem_.facilities() - problem_.count(Status::Forbidden);
  Neighbours& current = node_.lists ? node_.lists->filtered : neighbours_;
  if (usable > kLeftToRefilter * listed || count(Status::Candidate) == 0 ||
      (order_ == Order::BestFirst && !queue_.empty()))
    return current;
  node_.lists.reset(new Lists{node_.lists, {problem_, current, node_.restrictions.status}, usable});
  return node_.lists->filtered;
}

}  // namespace fl
