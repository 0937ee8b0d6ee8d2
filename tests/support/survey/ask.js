// Asks one survey question and judges the answer.
import { solve, verify } from 'facility-location';

export async function ask({ goal, rules, problem, witness }, options) {
  const start = performance.now();
  let firstMs, plan, refusal;
  const onProgress = ({ cost }) => {
    if (cost !== null) firstMs ??= performance.now() - start;
  };
  try {
    plan = await solve(problem, { ...options, onProgress });
  } catch (error) {
    refusal = error.code ?? String(error);
  }
  const ms = performance.now() - start;
  firstMs ??= ms;

  const sign = goal === 'coverage' ? -1 : 1;
  const isPastWitness = (value) => sign * (value - witness) > 1e-9 * witness;
  const fault = plan
    ? isPastWitness(plan.objective.bound)
      ? 'the bound passes the witness'
      : verify(problem, plan).faults[0]
    : refusal !== 'NO_PLAN_FOUND' && refusal;
  // A count one above its bound is as near as it can be without a proof.
  const isOneOver =
    plan && goal === 'facilities' && plan.objective.value - plan.objective.bound <= 1;
  const marks = {
    within1: plan?.gap <= 0.01,
    within5: plan?.gap <= 0.05 || isOneOver,
    noPlan: !plan,
    worseThanWitness: plan && isPastWitness(plan.objective.value),
    slowFirstPlan: firstMs > (rules.includes('crowd') ? 4000 : 2000),
    late: ms > 1.1 * options.timeLimitMs + 100,
    wrong: fault,
  };
  return { plan, refusal, fault, firstMs, ms, marks };
}

export const tally = (answers) =>
  Object.fromEntries(
    Object.keys(answers[0].marks).map((mark) => [
      mark,
      answers.filter(({ marks }) => marks[mark]).length,
    ]),
  );
