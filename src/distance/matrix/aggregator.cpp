// Aggregation on a matrix. Groups of rows are too rough to price by, so without loads or side rules
// each client stays alone, and only the sites are thinned. Rows are all that can be read, so
// columns are gathered from them.
#include "distance/aggregator.hpp"

#include <optional>

#include "distance/distances.hpp"
#include "distance/matrix/row_clusters.hpp"
#include "distance/subset.hpp"
#include "model/select.hpp"

namespace fl {
namespace {

// Of a client and a site that it offers something, gathered at once.
constexpr double kMostPairsHeld = 3e6;
constexpr int kMostGatherings = 4;
constexpr int kRowsBetweenClocks = 64;

class MatrixAggregator final : public Aggregator {
 public:
  MatrixAggregator(const Problem& problem, const Matrix& matrix)
      : problem_(problem),
        matrix_(matrix),
        sites_(usableSites(problem)),
        reach_(std::min(problem.maxDistance, std::numeric_limits<double>::max())) {}

  Partition group(double count) override {
    if (problem_.isCoupled() && count < problem_.clients()) {
      if (!clusters_) clusters_.emplace(problem_, matrix_);
      return clusters_->about(static_cast<int>(count));
    }
    return settingApart(kindsOf(problem_), std::vector<char>(problem_.clients(), 1));
  }

  Geometry centres(const Partition& groups) override {
    return *withClients(problem_, heaviestMembers(problem_, groups)).geometry;
  }

  bool price(Pricing& pricing, const Partition& /*groups*/, double /*perSite*/,
             double /*openSites*/, WorkClock& clock) override {
    dropped_.assign(problem_.clients(), 0);
    for (int gathering = 0;; ++gathering) {
      std::vector<int> offers(problem_.facilities());
      pricing.gain.assign(problem_.facilities(), 0);
      const auto add = [&](int client, int site, double rate) {
        const double offer = pricing.dual[client] - rate - pricing.surchargeOf(site);
        pricing.gain[site] += problem_.demand[client] * std::max(0.0, offer);
        ++offers[site];
      };
      if (!forEachOffer(pricing, sites_, clock, add)) return false;
      const std::vector<int> overpaid = mostOverpaid(pricing, offers);
      if (overpaid.empty() || gathering == kMostGatherings) return true;

      std::vector<std::vector<Keyed>> columns(problem_.facilities());
      for (const int site : overpaid) columns[site].reserve(offers[site]);
      const auto keep = [&](int client, int site, double rate) {
        columns[site].push_back({rate, client});
      };
      if (!forEachOffer(pricing, overpaid, clock, keep)) return true;
      for (const int site : overpaid) settle(pricing, site, columns[site]);
    }
  }

 private:
  template <class Visit>
  bool forEachOffer(const Pricing& pricing, const std::vector<int>& sites, WorkClock& clock,
                    Visit visit) const {
    for (int client = 0; client < problem_.clients(); ++client) {
      if (client % kRowsBetweenClocks == 0 && clock.expired()) return false;
      const double dual = pricing.dual[client];
      if (dual == 0) continue;
      const double* row = matrix_.row(client);
      for (const int site : sites) {
        const double rate = problem_.rate(site, row[site]) + pricing.stepsTo(row[site]);
        if (rate < dual && row[site] <= reach_) visit(client, site, rate);
      }
    }
    return true;
  }

  // As many as can be held, the most overpaid last: lowering for those first would leave the
  // others no cause to be named.
  std::vector<int> mostOverpaid(const Pricing& pricing, const std::vector<int>& offers) const {
    std::vector<Keyed> ranked;
    for (const int site : sites_) {
      const double spare = pricing.allowed[site] * (1 + 1e-9) - pricing.gain[site];
      if (spare < 0) ranked.push_back({spare, site});
    }
    sortKeyed(ranked);
    std::vector<int> sites;
    double held = 0;
    for (std::size_t at = 0; at < ranked.size() && held < kMostPairsHeld; ++at) {
      sites.push_back(ranked[at].index);
      held += offers[sites.back()];
    }
    std::reverse(sites.begin(), sites.end());
    return sites;
  }

  void settle(Pricing& pricing, int site, const std::vector<Keyed>& column) {
    bidders_.resize(column.size());
    for (std::size_t at = 0; at < column.size(); ++at) {
      bidders_.demand[at] = problem_.demand[column[at].index];
      bidders_.offer[at] = std::max(0.0, pricing.dual[column[at].index] - column[at].key);
      bidders_.dropped[at] = dropped_[column[at].index];
    }
    if (pricing.reprice) {
      pricing.reprice({&site, 1}, bidders_);
      for (double& offer : bidders_.offer) offer = std::max(0.0, offer - pricing.surcharge[site]);
      pricing.gain[site] = bidders_.gain() * (1 + 1e-12);
    }
    if (bidders_.gain() <= pricing.allowed[site]) return;
    bidders_.lowerTo(pricing.allowed[site]);
    pricing.overpaid.push_back(site);
    for (std::size_t at = 0; at < column.size(); ++at) {
      const int client = column[at].index;
      pricing.dual[client] = lowered(pricing.dual[client], dropped_[client], bidders_.dropped[at]);
    }
  }

  const Problem& problem_;
  const Matrix& matrix_;
  std::vector<int> sites_;
  double reach_;
  std::vector<double> dropped_;  // by client
  Bidders bidders_;
  std::optional<RowClusters> clusters_;
};

}  // namespace

std::unique_ptr<Aggregator> aggregatorOf(const Problem& problem, const Matrix& matrix) {
  return std::make_unique<MatrixAggregator>(problem, matrix);
}

}  // namespace fl
