#include "tree/enumeration.hpp"

#include "tree/few_clients.hpp"
#include "tree/site_columns.hpp"
#include "tree/visited_states.hpp"

namespace fl {
namespace {

// The work of a state, besides its columns.
constexpr double kStateWork = 150;

// The columns of one site that are still possible, and what they span.
struct Choices {
  std::vector<Column> columns;
  ClientSet clients = 0;
  double leastLoad = 0, mostLoad = 0;
};

class Enumeration {
 public:
  Enumeration(Task& task, Neighbours& lists, const Core& core, const DualPoint& point)
      : task_(task),
        problem_(task.problem),
        clients_(problem_, lists, core, point),
        visited_(problem_),
        cutoff_(task.best.cutoff()) {
    for (const Core::Site& site : core.sites) {
      const double modulePrice = problem_.openingCost[site.facility] +
                                 point.rulePrices.budget * problem_.spendOf(site.facility);
      sites_.emplace_back(problem_, site, modulePrice, clients_.linksTo(site.facility));
    }
  }

  double run() {
    const Partial nothing = clients_.nothingServed();
    std::vector<double> least;
    double bound = clients_.value(nothing), magnitude = clients_.magnitude();
    for (SiteColumns& site : sites_) {
      bound += least.emplace_back(site.leastWeight(task_.clock));
      magnitude += std::abs(least.back());
    }
    if (bound == kInfinity) return kInfinity;
    rounding_ = 4 * roundingOf(problem_) * magnitude;
    if (prunes(bound)) return leastPruned_;

    std::vector<std::vector<Column>> columns;
    std::vector<Keyed> bySize;
    for (std::size_t at = 0; at < sites_.size(); ++at) {
      double leftOut = kInfinity;
      const double others = bound - least[at] - rounding_;
      columns.push_back(sites_[at].upTo(cutoff_ - others + rounding_, leftOut, task_.clock));
      leastPruned_ = std::min(leastPruned_, others + leftOut);
      bySize.push_back({static_cast<double>(columns.back().size()), static_cast<int>(at)});
    }
    sortKeyed(bySize);
    choices_.assign(sites_.size() + 1, std::vector<Choices>(sites_.size()));
    for (const auto [size, at] : bySize) {
      choices_[0][order_.size()].columns = std::move(columns[at]);
      order_.push_back(&sites_[at]);
    }
    chosen_.resize(sites_.size());
    visit(0, nothing);
    return leastPruned_;
  }

 private:
  bool prunes(double bound) {
    if (!(bound - rounding_ > cutoff_)) return false;
    leastPruned_ = std::min(leastPruned_, bound - rounding_);
    return true;
  }

  // Keeps the columns of the sites from `depth` on that fit this state. Returns its bound.
  double narrow(std::size_t depth, const Partial& partial) {
    const ClientSet served = ~clients_.unfinished(partial);
    double bound = clients_.value(partial);
    for (std::size_t at = depth; at < order_.size(); ++at) {
      const std::vector<Column>& before = choices_[depth][at].columns;
      const auto fits = [&](const Column& column) { return (column.clients & served) == 0; };
      const auto first = std::find_if(before.begin(), before.end(), fits);
      task_.clock.count(static_cast<double>(first - before.begin()));
      if (first == before.end()) return kInfinity;
      choices_[depth + 1][at].columns.assign(1, *first);
      bound += first->weight;
    }
    if (prunes(bound)) return kInfinity;
    for (std::size_t at = depth; at < order_.size(); ++at) {
      Choices& kept = choices_[depth + 1][at];
      const double others = bound - kept.columns.front().weight;
      const double heaviest = cutoff_ + rounding_ - others;
      kept.columns.clear();
      kept.clients = 0;
      kept.leastLoad = kInfinity;
      kept.mostLoad = 0;
      int looked = 0;
      for (const Column& column : choices_[depth][at].columns) {
        ++looked;
        if ((column.clients & served) != 0) continue;
        if (column.weight > heaviest && prunes(others + column.weight)) break;
        kept.columns.push_back(column);
        kept.clients |= column.clients;
        kept.leastLoad = std::min(kept.leastLoad, column.load);
        kept.mostLoad = std::max(kept.mostLoad, column.load);
      }
      task_.clock.count(looked);
    }
    return bound;
  }

  void visit(std::size_t depth, const Partial& partial) {
    task_.clock.tick(kStateWork);
    if (depth == order_.size()) return offer(partial);
    if (!visited_.isNew(static_cast<int>(depth), partial)) return;
    const double bound = narrow(depth, partial);
    if (bound == kInfinity) return;

    const std::vector<Choices>& choices = choices_[depth + 1];
    Supply later;
    for (std::size_t at = depth + 1; at < order_.size(); ++at)
      later.add(choices[at].clients, choices[at].leastLoad, choices[at].mostLoad);
    const Choices& own = choices[depth];
    std::array<double, kMostFewClients> room{};
    for (std::size_t at = depth; at < order_.size(); ++at) room[at - depth] = choices[at].mostLoad;
    if (!clients_.canStillCover(partial, std::span(order_).subspan(depth), room)) return;
    const Demands demands = clients_.demandsOn(partial, later);
    const double others = bound - own.columns.front().weight;
    for (const Column& column : own.columns) {
      if (prunes(others + column.weight)) break;
      if (!demands.allow(column)) continue;
      chosen_[depth] = column.clients;
      visit(depth + 1, clients_.after(partial, *order_[depth], column));
    }
    task_.clock.count(static_cast<double>(own.columns.size()));
  }

  void offer(const Partial& partial) {
    const double cost = clients_.finalCost(partial);
    if (cost == kInfinity || prunes(cost)) return;
    task_.best.offer(clients_.planOf(order_, chosen_));
    cutoff_ = task_.best.meetsTarget() ? -kInfinity : task_.best.cutoff();
  }

  Task& task_;
  const Problem& problem_;
  FewClients clients_;
  VisitedStates visited_;
  std::vector<SiteColumns> sites_;
  std::vector<const SiteColumns*> order_;      // those with the fewest columns first
  std::vector<std::vector<Choices>> choices_;  // by depth, and by place in that order
  std::vector<ClientSet> chosen_;
  double cutoff_, rounding_ = 0, leastPruned_ = kInfinity;
};

}  // namespace

bool canEnumerate(const Problem& problem, const Core& core) {
  const auto isSmall = [](std::size_t count) { return count < kMostFewClients; };
  const int connections = *std::max_element(problem.connections.begin(), problem.connections.end());
  return !problem.splitDemand && isSmall(connections) && problem.clients() <= kMostFewClients &&
         isSmall(core.sites.size()) && isSmall(problem.serviceLevels.size());
}

double enumerate(Task& task, Neighbours& lists, const Core& core, const DualPoint& point) {
  return Enumeration(task, lists, core, point).run();
}

}  // namespace fl
