import { evaluate, loadSolver, solve, verify } from 'facility-location';

const problem = { clients: [0, 1, 2, 50].map((x) => ({ x, y: 0 })), openingCost: 10 };

/** Uses each part of the API, and reports what came of it. */
export async function runChecks() {
  try {
    const stop = new AbortController();
    const onProgress = () => stop.abort('stopped');
    const aborted = await solve(problem, { signal: stop.signal, onProgress }).catch(
      (error) => error,
    );
    const [solution, plan] = await Promise.all([solve(problem), evaluate(problem, [0, 3])]);
    return {
      costs: [solution.cost, plan.cost, (await loadSolver()).solve(problem).cost],
      verified: verify(problem, solution).ok,
      warnings: solution.warnings.map(({ code }) => code),
      aborted,
    };
  } catch (error) {
    return { failed: error.code ?? String(error) };
  }
}
