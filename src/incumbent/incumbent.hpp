// The best plan and the best bound so far. Plans are priced here from scratch, so that no stage has
// to be trusted about its cost.
#pragma once

#include "incumbent/cost_grain.hpp"
#include "model/certificate.hpp"
#include "model/deadline.hpp"
#include "model/options.hpp"
#include "model/plan.hpp"

namespace fl {

class Incumbent {
 public:
  Incumbent(const Problem& problem, const Options& options, Deadline& deadline);

  // Returns whether the plan is the new best. One that breaks a rule never is.
  bool offer(Plan plan);
  // The same for a plan that is better by some other measure than its cost.
  bool replace(Plan plan);
  void offer(const std::vector<double>& level, double certifiedBound);
  void offer(Certificate certificate);
  void raiseBound(double bound);

  void findCostGrain(bool wholeDistances) { grain_ = costGrain(problem_, wholeDistances); }
  // Aims at this share of the gap that was asked for.
  void narrowGap(double share) { gapShare_ = share; }
  // Asks only whether some plan costs this or less.
  void settleFor(double cost) { sufficientCost_ = cost; }
  void settleForAnyPlan() { settleFor(std::numeric_limits<double>::max()); }

  bool hasPlan() const { return cost_ < kInfinity; }
  const Plan& plan() const { return plan_; }
  double cost() const { return cost_; }
  double lowerBound() const;
  double gap() const { return cost_ > 0 ? 1 - lowerBound() / cost_ : 0; }
  double sufficientCost() const { return sufficientCost_; }
  const Certificate& certificate() const { return certificate_; }

  // Plans whose bound is above this need no search.
  double cutoff() const;
  bool proven() const { return bound_ > cutoff() || cost_ <= sufficientCost_ || cost_ == 0; }
  bool finished() const { return proven() || deadline_.passed(); }

  // Whether to stop looking for a first plan. Under side rules that leaves time to find the cause.
  bool despairs() const {
    const bool late =
        problem_.hasSideRules() && deadline_.remainingMs() < timeMs_ / 2 && !deadline_.endless();
    return !hasPlan() && (late || deadline_.passed());
  }

  // A small problem is seen through to a plan or a cause, whatever the time limit.
  bool isTooLate() const { return deadline_.passed() && problem_.pairs() > kFewPairs; }

  // The deadline that may interrupt a stage: none until there is a plan to return.
  const Deadline* interruption() const { return hasPlan() ? &deadline_ : nullptr; }

  // Tells the listener: at once for a new phase, otherwise now and then.
  void report(const char* phase);

  const Problem& problem() const { return problem_; }
  const Options& options() const { return options_; }
  Deadline& deadline() const { return deadline_; }

  std::optional<Standing> standing;

 private:
  static constexpr double kFewPairs = 5000;

  double tolerance() const;

  const Problem& problem_;
  const Options& options_;
  Deadline& deadline_;
  double timeMs_;
  Plan plan_;
  double cost_ = kInfinity;
  Certificate certificate_;
  double bound_ = 0;
  double grain_ = 0, gapShare_ = 1;
  double sufficientCost_ = -1;
  const char* lastPhase_ = nullptr;
  double lastReportMs_ = 0;
};

}  // namespace fl
