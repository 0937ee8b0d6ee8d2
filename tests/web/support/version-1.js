// What version 1 stored. Every later release must open it whole, so none of it is ever to change.
import { readFileSync } from 'node:fs';

export const SCENARIO_FILE = readFileSync(
  new URL('../samples/version-1.scenario.json', import.meta.url),
  'utf8',
);

/** The problem that the scenario stands for. */
export const PROBLEM = {
  costPerDistance: 0.5,
  minFacilities: 2,
  maxFacilities: 3,
  maxDistance: 400,
  outliers: 1,
  clients: [
    { lat: 51.455, lon: -2.597, demand: 200, penalty: 99_000, connections: 2 },
    { lat: 53.797, lon: -1.548, demand: 150, penalty: 135_000 },
    { lat: 51.509, lon: -0.126, demand: 600, penalty: 540_000 },
    { lat: 54.973, lon: -1.614, demand: 70, penalty: 63_000 },
  ],
  facilities: [
    { lat: 51.456, lon: -0.971, openingCost: 24_000, unitCost: 2, moduleSize: 700 },
    { lat: 51.588, lon: -2.998, status: 'forbidden' },
    { lat: 54, lon: -1.083, openingCost: 5000, unitCost: 1, moduleSize: 300 },
    { lat: 52.5, lon: -1.9, openingCost: 9000, unitCost: 2, moduleSize: 700, status: 'required' },
  ],
};
