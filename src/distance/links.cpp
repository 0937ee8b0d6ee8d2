#include "distance/distances.hpp"
#include "distance/grouping.hpp"
#include "distance/row_scan.hpp"

namespace fl {
namespace {

class LinkDistances final : public Distances {
 public:
  LinkDistances(const Problem& problem, const Links& links)
      : links_(links), status_(problem.status), byClient_(links.client, problem.clients()) {}

  double nearest(int client, int /*count*/, std::vector<Connection>& found) override {
    found.clear();
    for (const int link : byClient_[client]) {
      const int facility = links_.facility[link];
      if (status_[facility] != Status::Forbidden)
        found.push_back({facility, links_.distance[link]});
    }
    return kInfinity;
  }

  bool wholeNumbers() const override { return allWhole(links_.distance); }

 private:
  const Links& links_;
  std::vector<Status> status_;
  Grouping byClient_;
};

}  // namespace

std::unique_ptr<Distances> distancesOf(const Problem& problem, const Links& links) {
  return std::make_unique<LinkDistances>(problem, links);
}

}  // namespace fl
