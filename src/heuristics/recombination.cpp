#include "heuristics/recombination.hpp"

#include <map>

#include "distance/assign.hpp"
#include "distance/subset.hpp"
#include "task/search.hpp"

namespace fl {
namespace {

// For each client in one annealing, and the tree's share beside that.
constexpr double kAnnealingWork = 1200, kMergingShare = 0.3;
constexpr int kPopulation = 8;
constexpr int kMates = 2;
// Plans that differ in cost by less than this share are taken to be the same.
constexpr double kAlike = 0.002;
// The heat for a newcomer, and the least for a parent. Tuned on city blocks, where sites nearly
// tile.
constexpr double kMelting = 0.06, kWarming = 0.015;

// Clients that the same ones of these sites reach become one.
Problem mergedOn(Neighbours& neighbours, const std::vector<int>& sites) {
  const Problem& whole = neighbours.problem();
  std::vector<int> number(whole.facilities(), kNone), reach;
  for (int at = 0; at < static_cast<int>(sites.size()); ++at) number[sites[at]] = at;
  std::map<std::vector<int>, double> penaltyOf;
  for (const int client : clientsWithDemand(whole)) {
    reach.clear();
    const Row& row = neighbours.below(client, kInfinity);
    for (const int site : std::span(row.facility, row.size)) {
      if (number[site] != kNone)
        reach.insert(std::upper_bound(reach.begin(), reach.end(), number[site]), number[site]);
    }
    penaltyOf[reach] += whole.penalty[client];
  }

  Problem merged = whole;
  merged.setGeometry(Links{});
  merged = withSites(withClients(std::move(merged), {}), sites);
  Links links;
  for (const auto& [reaching, penalty] : penaltyOf) {
    links.facility.insert(links.facility.end(), reaching.begin(), reaching.end());
    links.client.resize(links.facility.size(), merged.clients());
    merged.demand.push_back(1);
    merged.penalty.push_back(penalty);
    merged.connections.push_back(1);
  }
  links.distance.resize(links.client.size());
  merged.setGeometry(std::move(links));
  return merged;
}

}  // namespace

Recombination::Recombination(Task& task, Neighbours& neighbours)
    : neighbours_(neighbours),
      problem_(task.problem),
      task_(task),
      annealing_(neighbours, task.seed),
      random_(task.seed),
      annealingWork_(kAnnealingWork * problem_.clients()) {}

void Recombination::run(double work) {
  for (const double end = task_.clock.work() + work;
       task_.clock.work() < end && !task_.isFinished();) {
    if (population_.size() < kPopulation) {
      population_.push_back(offer(anneal(task_.best.plan().open, kMelting)));
    } else {
      breed();
    }
  }
}

Recombination::Member Recombination::offer(const std::vector<int>& open) {
  Plan plan = assignCheapest(neighbours_, open);
  Member member{open, price(problem_, plan).total()};
  task_.best.offer(std::move(plan));
  return member;
}

std::vector<int> Recombination::anneal(const std::vector<int>& open, double heat) {
  return annealing_.anneal(open, heat, annealingWork_, task_.clock);
}

// The child takes its parent's place, unless it has a twin: then the place goes to a newcomer.
void Recombination::breed() {
  const auto parent = population_.begin() + random_.below(kPopulation);
  const double draw = random_.uniform();
  std::vector<int> others =
      anneal(parent->open, kWarming + (kMelting - kWarming) * draw * draw * draw);
  for (int count = 0; count < kMates; ++count) {
    const std::vector<int>& mate = population_[random_.below(kPopulation)].open;
    others.insert(others.end(), mate.begin(), mate.end());
  }
  Member child = merge(parent->open, std::move(others));
  population_.erase(parent);
  const auto twin = std::find_if(population_.begin(), population_.end(), [&](const Member& member) {
    return std::abs(member.cost - child.cost) <= kAlike * child.cost;
  });
  if (twin == population_.end()) {
    population_.push_back(std::move(child));
  } else if (child.cost < twin->cost) {
    *twin = std::move(child);
  }
}

Recombination::Member Recombination::merge(const std::vector<int>& start, std::vector<int> others) {
  others.insert(others.end(), start.begin(), start.end());
  const std::vector<int> sites = distinct(others, problem_.facilities());
  if (sites.empty()) return offer(start);
  const Problem merged = mergedOn(neighbours_, sites);
  Task merging(merged, {task_.best.target.gap}, task_);
  Search search(merging, {.scope = Scope::ProofOnly, .initial = placesIn(sites, start)});
  search.runUntil([&] { return search.hasConverged(); });
  search.run(kMergingShare * annealingWork_);
  const Incumbent& solved = merging.best;
  return offer(solved.hasPlan() ? gather(sites, solved.plan().open) : start);
}

}  // namespace fl
