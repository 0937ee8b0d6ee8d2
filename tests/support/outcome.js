/** The solution, or null where the solver says that there is none. Other errors pass through. */
export function solveOrNull(solver, problem, options) {
  try {
    return solver.solve(problem, options);
  } catch (error) {
    if (error.code === 'INFEASIBLE') return null;
    throw error;
  }
}

/** The error that `action` throws. */
export function errorOf(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error('Expected an error');
}
