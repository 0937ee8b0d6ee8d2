// A small problem on the plane, in which every rule changes the answer.
import { solve } from 'facility-location';
import { expect } from 'vitest';

export const VALLEY = {
  openingCost: 100,
  clients: [
    { id: 'Ash', x: 0, y: 0, demand: 10 },
    { id: 'Birch', x: 6, y: 18, demand: 4 },
    { id: 'Cedar', x: 50, y: 8, demand: 6 },
    { id: 'Elm', x: 58, y: 20, demand: 3 },
    { id: 'Fir', x: 100, y: 4, demand: 1 },
    { id: 'Oak', x: 30, y: 60, demand: 0.5 },
  ],
  facilities: [
    { id: 'West', x: 3, y: 4 },
    { id: 'Middle', x: 53, y: 12 },
    { id: 'East', x: 94, y: 12 },
    { id: 'North', x: 30, y: 48 },
  ],
};

export const openValley = (planner, change) =>
  planner.import({ 'valley.json': JSON.stringify({ ...VALLEY, ...change }) });

export const everyClient = (fields) => ({
  clients: VALLEY.clients.map((client) => ({ ...client, ...fields(client) })),
});

export const withSite = (id, fields) => ({
  facilities: VALLEY.facilities.map((site) => (site.id === id ? { ...site, ...fields } : site)),
});

export const optimumOf = async (problem) => (await solve(problem, { gap: 0 })).cost;

/** The page must show the optimum of the valley with this change, and the change must matter. */
export async function expectOptimum(planner, change) {
  const expected = await optimumOf({ ...VALLEY, ...change });
  if (change) expect(expected).not.toBeCloseTo(await optimumOf(VALLEY), 3);
  expect(await planner.cost(), JSON.stringify(change)).toBeCloseTo(expected, 6);
}
