// Problems that several of these tests share.

/** Two pairs of towns on a line. The best plan opens 'b' and 'd': 2 * 10 + 1 * 1 + 2 * 1 = 23. */
export const towns = () => ({
  clients: [
    { id: 'a', x: 0, y: 0, demand: 1 },
    { id: 'b', x: 1, y: 0, demand: 5 },
    { id: 'c', x: 50, y: 0, demand: 1 },
    { id: 'd', x: 52, y: 0, demand: 3 },
  ],
  openingCost: 10,
});

/** Evenly spread points with no ties. */
export function scattered(count, offset = 0) {
  const along = (step) =>
    Float64Array.from({ length: count }, (_, at) => (((at + offset) * step) % 1) * 100);
  return { x: along(0.7548776662466927), y: along(0.5698402909980532) };
}

/** Far too hard to prove optimal, so with these options it runs until it is stopped. */
export function endless() {
  const size = 300;
  let state = 1;
  const next = () => (state = (state * 48271) % 2147483647);
  const distances = Float64Array.from({ length: size * size }, () => 1000 + (next() % 1000));
  return {
    problem: { clients: Array.from({ length: size }, () => ({})), distances, openingCost: 1500 },
    options: { gap: 0, timeLimitMs: Infinity },
  };
}

export const withoutTime = (solution) => ({ ...solution, elapsedMs: 0 });
export const openIds = (plan) => plan.open.map(({ id }) => id);
export const warningCodes = (plan) => plan.warnings.map(({ code }) => code);

/** Roads for `towns`, in two parts: a to b, and c through a junction to d. */
export const islands = () => ({
  edges: ['ab', 'cj', 'jd'].map(([from, to]) => ({ from, to, length: 1 })),
});
