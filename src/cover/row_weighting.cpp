#include "cover/row_weighting.hpp"

#include <utility>

namespace fl {
namespace {

constexpr int kSitesSampled = 50;
// Weighed in a swap. Their order is jittered, since on a map very many cover the same weight.
constexpr int kSwapsWeighed = 30;
constexpr double kJitter = 0.01;
// Weights alone can cycle. This over the number open is the chance of a random step.
constexpr double kNoise = 0.3;
constexpr double kCheaper = 1 - 1e-9;  // by more than the running cost's rounding

}  // namespace

RowWeighting::RowWeighting(const Problem& problem, CoverRows& rows, const std::vector<int>& open,
                           std::uint32_t seed)
    : problem_(problem),
      equalCosts_(!varies(problem.openingCost)),
      rows_(rows),
      random_(seed),
      refunds_(problem.facilities()) {
  rows_.takeNewRows();
  for (const int facility : open) this->open(facility);
}

void RowWeighting::open(int facility) {
  rows_.flip(lastOpened_ = facility);
  cost_ += problem_.openingCost[facility];
}

void RowWeighting::close(int facility) {
  rows_.flip(lastClosed_ = facility);
  cost_ -= problem_.openingCost[facility];
}

bool RowWeighting::mayClose(int facility) const {
  return facility != lastOpened_ && problem_.status[facility] != Status::Required &&
         problem_.openingCost[facility] > 0;
}

// Among equals, here and below, the site that has been left alone longest.
int RowWeighting::bestToClose() {
  const std::vector<int>& open = rows_.open();
  const int count = static_cast<int>(open.size());
  const int first = count <= kSitesSampled ? 0 : random_.below(count);
  int best = kNone;
  std::pair bestScore{kInfinity, 0.0};
  for (int step = 0; step < std::min(count, kSitesSampled); ++step, work_ += 2) {
    const int i = open[first + step - (first + step < count ? 0 : count)];
    const std::pair score{rows_.loss(i) / problem_.openingCost[i], rows_.flippedAt(i)};
    if (score >= bestScore || !mayClose(i)) continue;
    bestScore = score;
    best = i;
  }
  return best;
}

// For some row that is left out, the closed sites that cover the most weight for their cost.
void RowWeighting::drawCandidates(int count) {
  const std::span<const int> choices = rows_.drawChoices(random_);
  const bool atRandom = random_.uniform() * static_cast<double>(rows_.open().size()) < kNoise;
  const int held = std::exchange(lastClosed_, kNone);
  candidates_.clear();
  for (const int i : choices) {
    if (rows_.isOpen(i) || i == held) continue;
    const double worth = atRandom ? 1 : rows_.gain(i) / problem_.openingCost[i];
    candidates_.push_back({-worth * (1 + kJitter * random_.uniform()), i});
  }
  work_ += 6 * static_cast<double>(choices.size());
  if (atRandom) count = 1;
  keepLeast(candidates_, count);
  candidates_.resize(std::min<std::size_t>(candidates_.size(), count));
}

void RowWeighting::openForARow() {
  drawCandidates(1);
  lastOpened_ = kNone;
  if (!candidates_.empty()) open(candidates_.front().index);
}

void RowWeighting::swapForARow() {
  drawCandidates(kSwapsWeighed);
  const int far = bestToClose();
  const Keyed anywhere{far == kNone ? kInfinity : rows_.loss(far), far};
  const auto lossOf = [&](int site, double refund) {
    return mayClose(site) ? rows_.loss(site) - refund : kInfinity;
  };
  int opened = kNone, closed = kNone;
  std::pair bestScore{kInfinity, 0.0};
  for (const auto [worth, i] : candidates_) {
    rows_.refund(i, 1, refunds_);
    const Keyed replaced = refunds_.takeLeast(anywhere, lossOf);
    const std::pair score{replaced.key - rows_.gain(i), rows_.flippedAt(i)};
    if (score >= bestScore) continue;
    bestScore = score;
    opened = i;
    closed = replaced.index;
  }
  if (opened == kNone) return openForARow();
  open(opened);
  close(closed);
}

bool RowWeighting::coverBelow(double cost, double end) {
  rows_.takeNewRows();
  const double target = cost * kCheaper;
  for (; work() < end; work_ += 20) {
    while (cost_ >= target) {
      const int closed = bestToClose();
      if (closed == kNone) break;
      close(closed);
    }
    if (rows_.leftOut() <= problem_.outliers && cost_ < target) return true;
    if (rows_.leftOut() == 0) {
      lastOpened_ = kNone;
      continue;
    }
    if (cost < kInfinity) rows_.raiseWeights();
    const bool full = equalCosts_ && cost_ + problem_.openingCost.front() >= target;
    full ? swapForARow() : openForARow();
  }
  return false;
}

}  // namespace fl
