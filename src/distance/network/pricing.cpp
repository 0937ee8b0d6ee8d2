#include "distance/network/pricing.hpp"

#include <numeric>

#include "distance/distances.hpp"
#include "distance/grouping.hpp"
#include "distance/network/bundle_search.hpp"

namespace fl {
namespace {

constexpr int kSplitBits = 3;  // each level has eight times the cells
// Cells for each open site. Coarser ones are nearly all overpaid, and lie too far apart to share
// a traversal.
constexpr double kCoarsest = 40;
// Sifting is given up if it clears less than this share of the sites, after this share of the
// cells.
constexpr double kWorthSifting = 0.25, kFairTrial = 0.06;
constexpr double kSiftingShare = 0.3;  // of the time, at most
// Of the time: a lap, after which the pace is judged; what is planned for; and the most overrun.
constexpr double kLap = 0.15, kSpare = 0.95, kGrace = 0.05;
constexpr double kLeastMs = 10;
constexpr double kLeastFit = 0.3;  // of the cells, from one lap to the next
// The solver's sums of lengths may round below the true distance by less than this share.
constexpr double kShorter = 1 - 1e-11;

std::vector<double> radiiOf(const Problem& problem, const Pricing& pricing) {
  std::vector<double> dual = pricing.dual;
  const OfferRadius radiusAt(problem);
  for (double& each : dual) {
    double left = each;
    each = radiusAt(left);
    for (const auto [within, price] : pricing.steps)
      each = std::min(each, std::max(within, radiusAt(left -= price)));
    each /= kShorter;
  }
  return dual;
}

class CellPricing {
 public:
  using Batch = std::span<const std::vector<int>>;  // the sites of a cell for each lane

  CellPricing(const Problem& problem, const std::vector<int>& sites, double openSites,
              Pricing& pricing)
      : problem_(problem),
        network_(*problem.geometryAs<Network>()),
        sites_(sites),
        openSites_(openSites),
        pricing_(pricing),
        reach_(std::min(reachOf(problem) / kShorter, std::numeric_limits<double>::max())),
        search_(network_, radiiOf(problem, pricing)),
        dropped_(problem.clients()),
        settled_(problem.facilities()) {
    pricing.gain.assign(problem.facilities(), kInfinity);
    pricing.siteGroup.assign(problem.facilities(), kNone);
  }

  // Sets aside the cells that are not overpaid, for as long as some are found.
  void sift(const Cells::Level& cells, WorkClock& clock) {
    const double reserveMs = (1 - kSiftingShare) * clock.remainingMs();
    double seen = 0, cleared = 0;
    forEachBatch(cells, [&](Batch batch, double progress) {
      priceBatch(batch, false);
      for (const std::vector<int>& cell : batch) {
        seen += static_cast<double>(cell.size());
        for (const int site : cell) cleared += mayBeOverpaid(site) ? 0 : 1;
      }
      return !clock.expired() && clock.remainingMs() >= reserveMs &&
             (progress < kFairTrial || cleared >= kWorthSifting * seen);
    });
  }

  // Lowers duals around the overpaid cells for about this long. Returns how long the rest would
  // take at that pace, which is 0 when none is left.
  double settleFor(double ms, const Cells::Level& cells) {
    const double start = WorkClock::nowMs();
    double restMs = 0;
    forEachBatch(cells, [&](Batch batch, double progress) {
      priceBatch(batch, true);
      const double spent = WorkClock::nowMs() - start;
      restMs = spent / progress - spent;
      return spent <= ms;
    });
    return restMs;
  }

  // A required site's gain counts in full, so it is worth a search of its own.
  bool priceRequired(WorkClock& clock) {
    for (const int site : sites_) {
      if (problem_.status[site] != Status::Required) continue;
      if (clock.expired()) return false;
      const std::vector<int> alone{site};
      priceBatch({&alone, 1}, false);
    }
    return true;
  }

 private:
  bool mayBeOverpaid(int site) const {
    return !settled_[site] && pricing_.gain[site] > pricing_.allowed[site];
  }

  // Calls `visit` with a few cells' undecided sites at a time, and the share of such cells that are
  // then done, until it returns false.
  template <class Visit>
  void forEachBatch(const Cells::Level& cells, Visit visit) {
    std::vector<std::vector<int>> undecided(cells.count());
    for (std::size_t member = 0; member < sites_.size(); ++member) {
      if (mayBeOverpaid(sites_[member])) undecided[cells.cellOf[member]].push_back(sites_[member]);
    }
    std::vector<int> order(cells.count());
    std::iota(order.begin(), order.end(), 0);
    const bool clumped = !cells.clumpOf.empty();
    if (clumped) order = Grouping(cells.clumpOf, cells.count()).positions();
    std::erase_if(order, [&](int cell) { return undecided[cell].empty(); });
    undecided = gather(undecided, order);
    search_.expect(cells.count() / openSites_);
    for (std::size_t done = 0; done < undecided.size();) {
      std::size_t lanes = std::min<std::size_t>(search_.lanes(), undecided.size() - done);
      while (clumped && cells.clumpOf[order[done + lanes - 1]] != cells.clumpOf[order[done]])
        --lanes;
      const auto batch = std::span(undecided).subspan(done, lanes);
      done += lanes;
      if (!visit(batch, static_cast<double>(done) / static_cast<double>(undecided.size()))) return;
    }
  }

  void priceBatch(Batch batch, bool finest) {
    const int lanes = static_cast<int>(batch.size());
    for (int lane = 0; lane < lanes; ++lane) {
      for (const int site : batch[lane]) search_.addSource(lane, network_.facilityNode[site]);
    }
    search_.run();
    const std::span<const int> near = search_.clients();
    bidders_.resize(near.size());
    dual_.resize(near.size());
    for (std::size_t at = 0; at < near.size(); ++at) {
      bidders_.demand[at] = problem_.demand[near[at]];
      bidders_.dropped[at] = dropped_[near[at]];
      dual_[at] = pricing_.dual[near[at]];
    }
    for (int lane = 0; lane < lanes; ++lane) settle(lane, batch[lane], finest);
  }

  double gainIn(int lane, double unitCost) {
    const double perDistance = kShorter * problem_.costPerDistance, reach = reach_;
    const double* dual = dual_.data();
    double* offer = bidders_.offer.data();
    for (std::size_t at = 0, count = dual_.size(); at < count; ++at) {
      const double distance = search_.distance(lane, at);
      const double saving = std::max(0.0, dual[at] - (perDistance * distance + unitCost));
      offer[at] = distance <= reach ? saving : 0;
    }
    for (std::size_t at = 0; !pricing_.steps.empty() && at < dual_.size(); ++at)
      offer[at] =
          std::max(0.0, offer[at] - pricing_.stepsTo(kShorter * search_.distance(lane, at)));
    return bidders_.gain();
  }

  void lowerTo(double allowed) {
    bidders_.lowerTo(allowed);
    for (std::size_t at = 0; at < dual_.size(); ++at) {
      const int client = search_.clients()[at];
      dual_[at] = pricing_.dual[client] =
          lowered(dual_[at], dropped_[client], bidders_.dropped[at]);
    }
  }

  void settle(int lane, const std::vector<int>& cell, bool finest) {
    double unitCost = kInfinity;
    for (const int site : cell) unitCost = std::min(unitCost, problem_.unitCost[site]);
    if (pricing_.reprice) {
      gainIn(lane, unitCost);
      pricing_.reprice(cell, bidders_);
      unitCost += pricing_.surcharge[cell.front()];
    }
    Keyed cheapest{kInfinity, cell.front()};
    for (const int site : cell) cheapest = std::min(cheapest, Keyed{pricing_.allowed[site], site});
    double gain = gainIn(lane, unitCost);
    if (gain > cheapest.key && (finest || cell.size() == 1)) {
      lowerTo(cheapest.key);
      gain = gainIn(lane, unitCost);
      pricing_.overpaid.push_back(cheapest.index);
    }
    for (const int site : cell) {
      pricing_.gain[site] = gain;
      settled_[site] = finest ? 1 : 0;
      pricing_.siteGroup[site] = groups_;
    }
    ++groups_;
  }

  const Problem& problem_;
  const Network& network_;
  const std::vector<int>& sites_;
  double openSites_;
  Pricing& pricing_;
  double reach_;
  BundleSearch search_;
  std::vector<double> dropped_;  // by client
  std::vector<char> settled_;    // by facility: duals were lowered for it, if need be
  Bidders bidders_;
  std::vector<double> dual_;  // of the bidders
  int groups_ = 0;
};

// Cells that were split whole leave gaps in the numbers.
void renumber(std::vector<int>& siteGroup) {
  std::vector<int> used = siteGroup;
  std::erase(used, kNone);
  used = distinct(used, *std::max_element(used.begin(), used.end()) + 1);
  for (int& group : siteGroup) {
    if (group == kNone) continue;
    group = static_cast<int>(std::lower_bound(used.begin(), used.end(), group) - used.begin());
  }
}

}  // namespace

bool priceByCells(const Problem& problem, const std::vector<int>& sites, Cells& cells,
                  double perSite, double openSites, WorkClock& clock, Pricing& pricing) {
  CellPricing cellPricing(problem, sites, openSites, pricing);
  if (!cellPricing.priceRequired(clock)) return false;
  const double finest = std::min(perSite, static_cast<double>(sites.size()) / openSites);
  const Cells::Level* chosen = &cells.about(finest * openSites, BundleSearch::kLanes);
  int splits = 0;
  while (finest >= std::ldexp(kCoarsest, kSplitBits * (splits + 1))) ++splits;
  for (; splits > 0; --splits) {
    const double count = std::ldexp(finest, -kSplitBits * splits) * openSites;
    cellPricing.sift(cells.about(count), clock);
  }
  // The cells grow or shrink so that it ends with the time: a pricing cut short is worth nothing.
  const double time = clock.remainingMs(), most = chosen->count();
  while (const double restMs = cellPricing.settleFor(kLap * std::max(time, kLeastMs), *chosen)) {
    const double left = clock.remainingMs();
    if (left <= 0 && left + kGrace * time < restMs) return false;
    const double fits = std::max(kLeastFit, kSpare * left / restMs);
    if (restMs > kLap * time / 2) chosen = &cells.atMost(std::min(most, fits * chosen->count()));
  }
  cellPricing.priceRequired(clock);  // the duals around them have fallen since
  renumber(pricing.siteGroup);
  return true;
}

}  // namespace fl
