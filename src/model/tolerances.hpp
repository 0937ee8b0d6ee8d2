// The relative tolerances on which plans and proofs depend, from the smallest up. Each must hide
// the errors that those before it allow. A tolerance may lower a bound, and never raises one.
#pragma once

namespace fl::tolerance {

// What a few roundings in a row can add to one number.
inline constexpr double kRounding = 0x1p-50;
// What rounding may leave of a flow that should be 0.
inline constexpr double kDust = 2e-14;
// An imbalance between a site's load and its target that a flow lets stand.
inline constexpr double kBalance = 1e-13;
// How far a flow that is to give a bound passes the limits. It must still make a valid plan.
inline constexpr double kFlowSlack = 8e-13;
// How far a plan may pass a limit, so that a load of 0.1 + 0.2 fits a capacity of 0.3.
inline constexpr double kLimit = 1e-12;
// The margin on a sum of demands, or on a flow's cost, that is to prove something.
inline constexpr double kSum = 1e-11;
// A plan that uses the flow's slack has untidy amounts, so it must save more than this.
inline constexpr double kWorthSlack = 1e-10;
// The gap that counts as closed where demand is split.
inline constexpr double kSplitGap = 2e-10;
// The margin on a total from which a whole number of sites is worked out.
inline constexpr double kCount = 1e-9;

static_assert(kRounding < kDust && kDust < kBalance && kFlowSlack + kBalance < kLimit);
static_assert(kLimit < kSum && kWorthSlack + 2 * kSum < kSplitGap && kSplitGap < kCount);

}  // namespace fl::tolerance
