// The same problem without its loads and side rules, which the plain methods are far quicker on. It
// gives the first sites and duals. Where the limits do not bind, its plan and proof are the answer.
#pragma once

#include "task/search.hpp"

namespace fl {

class PlainGuide {
 public:
  // Makes the plain problem's constructive pass.
  PlainGuide(Task& outer, Neighbours& neighbours, const SearchSetup& setup);

  // Offers the outer task whatever holds for it.
  void run(double work);
  // Throws TooFewFacilities if a little more work proves that maxFacilities cannot reach everyone.
  void requireCover();

  // Whether it has come far enough for `point` to be worth starting from.
  bool hasPoint() const { return hasPoint_; }
  // Whether its plan keeps the outer problem's rules, so that its proof may be all that is needed.
  bool isExact() const { return isExact_ && canRun_; }
  bool isOfUse() const { return !hasPoint_ || isExact(); }

  // Its sites, without those that are far from their minimum loads.
  std::vector<int> open() const;
  DualPoint point();

 private:
  void carryBack();

  Task& outer_;
  Neighbours& neighbours_;
  Task plain_;
  Search search_;
  bool isRelaxation_, provesAll_;
  double offeredCost_ = kInfinity;
  bool hasPoint_ = false, isExact_ = false, canRun_ = true;
};

}  // namespace fl
