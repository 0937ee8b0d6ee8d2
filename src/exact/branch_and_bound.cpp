#include "exact/branch_and_bound.hpp"

#include "distance/assign.hpp"

namespace fl {
namespace {

// Past this many numbers saved, a second branch starts from wherever the first one ended.
constexpr double kMostSaved = 2e7;

// Tuned for the time to a proof on dense random matrices and on p-median networks.
constexpr int kFirstSteps = 6, kBurst = 3, kMostBursts = 30;
constexpr double kBurstsHopedFor = 4;  // a node goes on if this many like the last would prune it
constexpr double kFixedToRetry = 0.3;
constexpr double kLeftToRefilter = 0.8;

}  // namespace

BranchAndBound::BranchAndBound(Neighbours& neighbours, Relaxation& relaxation, Incumbent& incumbent)
    : neighbours_(neighbours),
      problem_(neighbours.problem()),
      relaxation_(relaxation),
      incumbent_(incumbent),
      status_(problem_.status),
      required_(problem_.count(Status::Required)),
      usable_(problem_.facilities() - problem_.count(Status::Forbidden)),
      bound_(relaxation.bound()) {
  lists_.push_back({nullptr, usable_});
  fixByPenalties();
}

void BranchAndBound::run(double work) {
  const double end = relaxation_.work() + work;
  while (!exhausted_ && relaxation_.work() < end && !incumbent_.finished()) {
    if (!expand()) backtrack();
  }
  double bound = exhausted_ ? leastDiscarded_ : std::min(leastDiscarded_, bound_);
  for (const Sibling& sibling : siblings_) bound = std::min(bound, sibling.bound);
  incumbent_.raiseBound(std::min(bound, incumbent_.cost()));
}

// Returns false if the node is done with; otherwise its first branch is now the current node.
bool BranchAndBound::expand() {
  if (required_ > problem_.maxFacilities || usable_ < problem_.minFacilities) return false;
  if (required_ == usable_ || required_ == problem_.maxFacilities ||
      usable_ == problem_.minFacilities) {
    const bool openAll = usable_ == problem_.minFacilities;
    for (int i = 0; i < problem_.facilities(); ++i) {
      if (status_[i] == Status::Candidate) fix(i, openAll ? Status::Required : Status::Forbidden);
    }
    offerRounded();
    return false;
  }
  if (!tighten()) {
    leastDiscarded_ = std::min(leastDiscarded_, bound_);
    return false;
  }
  const int before = usable_ - required_;
  const int fixed = fixByPenalties();
  if (fixed > kFixedToRetry * before) return true;  // the same node again, much smaller

  const int facility = chooseBranch();
  share_ /= 2;
  const double saved =
      (siblings_.size() + 1.0) * (2.0 * problem_.clients() + problem_.facilities());
  siblings_.push_back({facility, bound_, share_, fixed_.size(), lists_.size(),
                       saved <= kMostSaved ? relaxation_.point() : Relaxation::Point{}});
  fix(facility, Status::Required);
  return true;
}

// Raises the node's bound for as long as the cutoff looks within reach. False once it is passed.
bool BranchAndBound::tighten() {
  if (bound_ > incumbent_.cutoff()) return false;
  dropForbiddenFromLists();
  relaxation_.focus(lists(), status_);
  relaxation_.iterate(kFirstSteps, incumbent_.cutoff());
  for (int round = 0; round < kMostBursts && relaxation_.bound() <= incumbent_.cutoff(); ++round) {
    const double before = relaxation_.bound();
    relaxation_.iterate(kBurst, incumbent_.cutoff());
    const double rise = relaxation_.bound() - before;
    if (rise * kBurstsHopedFor < incumbent_.cutoff() - relaxation_.bound()) break;
    if (incumbent_.deadline().passed()) break;
  }
  bound_ = std::max(bound_, relaxation_.bound());
  if (bound_ > incumbent_.cutoff()) return false;

  const std::vector<double>& opened = relaxation_.point().opened;
  const auto fractional = [&](int i) { return opened[i] > 0.25 && opened[i] < 0.75; };
  const std::vector<int>& candidates = relaxation_.candidates();
  if (std::none_of(candidates.begin(), candidates.end(), fractional)) offerRounded();
  return bound_ <= incumbent_.cutoff();
}

int BranchAndBound::fixByPenalties() {
  const auto [candidates, chosen] = relaxation_.penalties();
  const double cutoff = incumbent_.cutoff();
  int count = 0;
  for (int at = 0; at < static_cast<int>(candidates.size()); ++at) {
    const double otherWay = relaxation_.bound() + candidates[at].key;
    if (otherWay <= cutoff) continue;
    leastDiscarded_ = std::min(leastDiscarded_, otherWay);
    fix(candidates[at].index, at < chosen ? Status::Required : Status::Forbidden);
    ++count;
  }
  return count;
}

// A site that many clients bid for and that is about two thirds open: closing is the weaker branch.
int BranchAndBound::chooseBranch() const {
  int best = kNone;
  double bestScore = -1;
  for (const int facility : relaxation_.candidates()) {
    if (status_[facility] != Status::Candidate) continue;
    const double opened = relaxation_.point().opened[facility];
    const double doubt = (opened + 1e-3) * (opened + 1e-3) * (1 - opened + 1e-6);
    const double score = doubt * (relaxation_.weightOf(facility) + 1e-300);
    if (score <= bestScore) continue;
    bestScore = score;
    best = facility;
  }
  return best;
}

void BranchAndBound::offerRounded() {
  std::vector<int> open;
  for (int i = 0; i < problem_.facilities(); ++i) {
    const bool chosen = status_[i] == Status::Candidate && relaxation_.point().opened[i] > 0.5;
    if (chosen || status_[i] == Status::Required) open.push_back(i);
  }
  const int count = static_cast<int>(open.size());
  if (count < problem_.minFacilities || count > problem_.maxFacilities) return;
  incumbent_.offer(assignCheapest(lists(), open));
}

void BranchAndBound::fix(int facility, Status status) {
  status_[facility] = status;
  status == Status::Required ? ++required_ : --usable_;
  fixed_.push_back(facility);
}

void BranchAndBound::dropForbiddenFromLists() {
  if (usable_ > kLeftToRefilter * lists_.back().sites) return;
  lists_.push_back({std::make_unique<Neighbours>(lists(), status_), usable_});
}

void BranchAndBound::backtrack() {
  progress_ += share_;
  exhausted_ = siblings_.empty();
  if (exhausted_) return;
  Sibling& next = siblings_.back();
  for (; fixed_.size() > next.fixedCount; fixed_.pop_back()) {
    Status& status = status_[fixed_.back()];
    status == Status::Required ? --required_ : ++usable_;
    status = Status::Candidate;
  }
  lists_.resize(next.listCount);
  if (!next.start.level.empty()) relaxation_.point() = std::move(next.start);
  bound_ = next.bound;
  share_ = next.share;
  fix(next.facility, Status::Forbidden);
  siblings_.pop_back();
}

}  // namespace fl
