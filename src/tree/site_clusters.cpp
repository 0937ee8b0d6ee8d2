#include "tree/site_clusters.hpp"

namespace fl {
namespace {

// The sites that the relaxation opens at least this far are the clusters' seeds, up to this many.
constexpr double kLeastOpened = 0.01;
constexpr int kMostSeeds = 400;
// A running mean that is closer than this to a whole number is taken to be it.
constexpr double kLeastFraction = 0.1;
// The count of all sites matters more than that of any part.
constexpr double kApartnessOfWhole = 100;
// The halves of all sites count as this much of how far apart the farthest are.
constexpr double kApartnessOfHalves = 0.3;

std::vector<int> chooseSeeds(const LoadRelaxation& root) {
  std::vector<Keyed> ranked;
  for (int at = 0; at < static_cast<int>(root.core().sites.size()); ++at) {
    if (!root.core().sites[at].required && root.opened(at) >= kLeastOpened)
      ranked.push_back({-root.opened(at), at});
  }
  sortKeyed(ranked);
  std::vector<int> seeds;
  for (int at = 0; at < std::min<int>(kMostSeeds, ranked.size()); ++at)
    seeds.push_back(ranked[at].index);
  return seeds;
}

// The cosines between the sites' vectors of bids.
class Likeness {
 public:
  Likeness(const Problem& problem, const LoadRelaxation& root, const std::vector<int>& seeds)
      : problem_(problem), root_(root), seedCount_(seeds.size()), seedBids_(problem.clients()) {
    for (int seed = 0; seed < static_cast<int>(seeds.size()); ++seed) {
      for (const auto [bid, client] : unitBids(seeds[seed]))
        seedBids_[client].push_back({bid, seed});
    }
  }

  // For each of these sites, its cosine with one site. They are places in the core.
  std::vector<double> toSite(int site, const std::vector<int>& others) const {
    std::vector<double> bidOf(problem_.clients()), cosines;
    for (const auto [bid, client] : unitBids(site)) bidOf[client] = bid;
    for (const int other : others) {
      double& cosine = cosines.emplace_back();
      for (const auto [bid, client] : unitBids(other)) cosine += bid * bidOf[client];
    }
    return cosines;
  }

  // By seed. `site` is a place in the core.
  std::vector<double> toSeeds(int site) const {
    std::vector<double> cosine(seedCount_);
    for (const auto [bid, client] : unitBids(site)) {
      for (const auto [other, seed] : seedBids_[client]) cosine[seed] += bid * other;
    }
    return cosine;
  }

 private:
  std::vector<Keyed> unitBids(int site) const {
    const Core& core = root_.core();
    std::vector<Keyed> bids;
    double squares = 0;
    for (int at = core.sites[site].first; at < core.sites[site].last; ++at) {
      const int client = core.clientOf(core.pairs[at]);
      const double bid = std::sqrt(problem_.demand[client]) *
                         (root_.gain(core.pairs[at]) - std::min(0.0, core.sites[site].price));
      if (!(bid > 0)) continue;
      bids.push_back({bid, client});
      squares += bid * bid;
    }
    for (Keyed& bid : bids) bid.key /= std::sqrt(squares) + 1e-300;
    return bids;
  }

  const Problem& problem_;
  const LoadRelaxation& root_;
  std::size_t seedCount_;
  std::vector<std::vector<Keyed>> seedBids_;  // by client
};

}  // namespace

SiteClusters::SiteClusters(const Problem& problem, const LoadRelaxation& root) {
  const std::vector<Core::Site>& sites = root.core().sites;

  const std::vector<int> seeds = chooseSeeds(root);
  const Likeness likeness(problem, root, seeds);
  std::vector<std::vector<int>> members;
  std::vector<std::vector<double>> between;
  std::vector<double> weight;
  std::vector<char> isSeed(sites.size());
  for (const int seed : seeds) {
    members.push_back({sites[seed].facility});
    between.push_back(likeness.toSeeds(seed));
    weight.push_back(root.opened(seed));
    isSeed[seed] = 1;
  }
  for (int at = 0; at < static_cast<int>(sites.size()); ++at) {
    if (isSeed[at] || sites[at].required) continue;
    const std::vector<double> cosine = likeness.toSeeds(at);
    Keyed nearest{0, kNone};
    for (int seed = 0; seed < static_cast<int>(seeds.size()); ++seed) {
      const bool sameGroup =
          problem.groupOfSite(members[seed].front()) == problem.groupOfSite(sites[at].facility);
      if (sameGroup && cosine[seed] > nearest.key) nearest = {cosine[seed], seed};
    }
    if (nearest.index != kNone) members[nearest.index].push_back(sites[at].facility);
  }
  // Each seed's cluster is halved again and again, across the line between its two least alike
  // sites.
  for (std::vector<std::vector<int>> whole = members; !whole.empty();) {
    const std::vector<int> places = gather(root.core().siteOf, whole.back());
    whole.pop_back();
    if (places.size() < 2) continue;
    const auto farthest = [&](const std::vector<double>& cosine) {
      return places[std::min_element(cosine.begin(), cosine.end()) - cosine.begin()];
    };
    const std::vector<double> toOne =
        likeness.toSite(farthest(likeness.toSite(places.front(), places)), places);
    const std::vector<double> toOther = likeness.toSite(farthest(toOne), places);
    std::vector<Keyed> order;
    for (std::size_t at = 0; at < places.size(); ++at)
      order.push_back({toOne[at] - toOther[at], sites[places[at]].facility});
    sortKeyed(order);
    whole.resize(whole.size() + 2);
    for (std::size_t at = 0; at < order.size(); ++at)
      whole[whole.size() - (2 * at < order.size() ? 1 : 2)].push_back(order[at].index);
    const double apartness =
        kApartnessOfHalves * (1 - *std::min_element(toOne.begin(), toOne.end()));
    for (const std::vector<int>& half : std::span(whole).last(2))
      clusters_.push_back({half, apartness});
  }
  join(std::move(members), std::move(between), std::move(weight), problem);
  clusters_.push_back({std::vector<int>(problem.facilities()), kApartnessOfWhole});
  std::iota(clusters_.back().sites.begin(), clusters_.back().sites.end(), 0);
}

// Agglomerative clustering with average linkage (Sokal and Michener, 1958).
void SiteClusters::join(std::vector<std::vector<int>> members,
                        std::vector<std::vector<double>> likeness, std::vector<double> weight,
                        const Problem& problem) {
  std::vector<int> left(members.size());
  std::iota(left.begin(), left.end(), 0);
  while (true) {
    int one = kNone, other = kNone;
    double most = -1;
    for (const int a : left) {
      const int group = problem.groupOfSite(members[a].front());
      for (const int b : left) {
        if (b == a) break;
        if (!(likeness[a][b] > most) || problem.groupOfSite(members[b].front()) != group) continue;
        most = likeness[one = a][other = b];
      }
    }
    if (one == kNone) break;
    for (const int each : {one, other})
      clusters_.push_back({members[each], std::max(0.0, 1 - most)});
    std::erase(left, other);
    const double share = weight[other] / (weight[one] += weight[other]);
    for (const int c : left)
      likeness[c][one] = likeness[one][c] += share * (likeness[other][c] - likeness[one][c]);
    members[one].insert(members[one].end(), members[other].begin(), members[other].end());
  }
  for (const int each : left) clusters_.push_back({members[each], 1});
}

std::optional<Decision> SiteClusters::choose(Decision::Kind kind, const std::vector<double>& mean,
                                             const Restrictions& restrictions) const {
  std::optional<Decision> best;
  double bestScore = 0;
  for (const auto& [sites, apartness] : clusters_) {
    double count = 0;
    for (const int i : sites) count += mean[i];
    const double more = std::ceil(count), fractionality = std::min(more - count, count + 1 - more);
    if (fractionality < kLeastFraction || fractionality * apartness <= bestScore) continue;
    // The relaxation may choose sites by their capacity, and then does not keep the counts.
    const auto settles = [&, data = sites.data()](const Decision& made) {
      return made.kind == kind && made.cluster.data() == data &&
             (made.yes ? made.value >= more : made.value <= more);
    };
    if (std::any_of(restrictions.onCounts.begin(), restrictions.onCounts.end(), settles)) continue;
    bestScore = fractionality * apartness;
    best = {kind, more - count < 0.5, kNone, kNone, more, 0, sites};
  }
  return best;
}

}  // namespace fl
