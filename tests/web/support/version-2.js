// What version 2 stored. Every later release must open it whole, so none of it is ever to change.
import { readFileSync } from 'node:fs';

export const VERSION_2_FILE = readFileSync(
  new URL('../samples/version-2.scenario.json', import.meta.url),
  'utf8',
);

/** The problem that the scenario stands for. */
export const VERSION_2_PROBLEM = {
  objective: 'facilities',
  openingCost: 100,
  maxFacilities: 3,
  budget: 350,
  splitDemand: true,
  serviceLevels: [
    { within: Infinity, share: 1 },
    { within: 6, share: 0.5 },
  ],
  groups: [{ facilities: [0, 1], min: 1, max: 1 }],
  clients: [{ demand: 6 }, { demand: 6 }, { demand: 6 }],
  facilities: [
    { capacity: 11, minLoad: 2 },
    { capacity: 10, minLoad: 1 },
    { capacity: 8, minLoad: 1 },
  ],
  distances: [
    [0, 3, 10],
    [6, 3, 4],
    [10, 7, 0],
  ],
};
