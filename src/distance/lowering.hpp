// Pricing makes multipliers that suit a few sites hold for all of them. Each site is offered
// demand x (dual - rate) by the clients near it; where that is too much, their duals are lowered.
#pragma once

#include <span>
#include <utility>
#include <vector>

#include "model/problem.hpp"

namespace fl {

struct Bidders;

struct Pricing {
  std::vector<double> dual;     // by client; only ever lowered
  std::vector<double> allowed;  // by facility: the gain above which duals are lowered

  std::vector<double> gain;    // by facility: at least what it is offered at the final duals
  std::vector<int> overpaid;   // the sites at which duals were lowered, in turn
  std::vector<int> siteGroup;  // by facility, where sites were priced in groups

  // Where loads matter, gains are counted above a surcharge on each unit, by facility. `reprice`
  // chooses one for some sites from what is offered without it, and sets what they are allowed.
  std::vector<double> surcharge = {};
  std::function<void(std::span<const int> sites, const Bidders&)> reprice = nullptr;

  // A unit of demand pays each of these if it is served from farther than that. The nearest first.
  struct Step {
    double within, price;
  };
  std::vector<Step> steps = {};

  double stepsTo(double distance) const {
    double price = 0;
    for (const Step& step : steps) price += distance > step.within ? step.price : 0;
    return price;
  }
  double surchargeOf(int site) const { return reprice ? surcharge[site] : 0; }
};

// The clients near one site, in columns. `dropped` is how far this pricing has lowered each so far.
struct Bidders {
  std::vector<double> demand, offer, dropped;  // the offer is per unit of demand

  void resize(std::size_t count);
  double gain() const;

  // Takes enough off the offers to leave a gain a little under `allowed`, and adds it to `dropped`.
  // Those lowered least so far give first: they lie toward the sites still to come, which are
  // likely to be overpaid as well.
  void lowerTo(double allowed);
};

// The dual after its `dropped` has grown to `now`, which this records.
inline double lowered(double dual, double& dropped, double now) {
  return std::max(0.0, dual - (now - std::exchange(dropped, now)));
}

// How far from a site the client still offers something at this dual; negative if nowhere.
class OfferRadius {
 public:
  explicit OfferRadius(const Problem& problem);
  double operator()(double dual) const;

 private:
  double costPerDistance_, reach_, leastUnitCost_;
};

}  // namespace fl
