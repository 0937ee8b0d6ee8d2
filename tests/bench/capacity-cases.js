// The problems of the capacities section. Those from public files need FACILITY_LOCATION_DATA.
import { capacitatedInstances } from '../support/capacitated.js';
import { sum } from '../support/lists.js';
import { paperInstance } from '../support/paper-instance.js';
import { placesOf } from './instances.js';

const usPlaces = (fields) => ({ clients: placesOf('US'), openingCost: 1e6, ...fields });

function largestPlaces(count, fields) {
  const { clients, ...rest } = usPlaces(fields);
  const { demand } = clients;
  const largest = [...demand.keys()].sort((a, b) => demand[b] - demand[a]).slice(0, count);
  const kept = (values) => Float64Array.from(largest, (place) => values[place]);
  return {
    ...rest,
    clients: { lon: kept(clients.lon), lat: kept(clients.lat), demand: kept(demand) },
  };
}

/**
 * The paper's points with demands from 1 to 9, and a capacity such that `sites` of them hold twice
 * the demand. With `openingCost`, every site costs that.
 */
function twiceTheDemand(clientCount, facilityCount, sites, openingCost) {
  const { clients, facilities } = paperInstance(clientCount, facilityCount, 1);
  const demand = clients.x.map((_, client) => 1 + (client % 9));
  return {
    clients: { ...clients, demand },
    facilities: openingCost ? { x: facilities.x, y: facilities.y } : facilities,
    openingCost,
    capacity: Math.ceil((2 * sum(demand)) / sites),
  };
}

// The opening costs are those at which about 100, and about 20, sites open with no capacities.
const GENERATED = {
  'us-split': () => usPlaces({ capacity: 9000, splitDemand: true }),
  'us-single': () => usPlaces({ capacity: 9000 }),
  'us-modules': () => usPlaces({ moduleSize: 9000 }),
  'us-3000-modules': () => largestPlaces(3000, { moduleSize: 9000 }),
  '100k-twice-in-all': () => twiceTheDemand(100_000, 1000, 1000),
  '100k-twice-each': () => twiceTheDemand(100_000, 1000, 100, 1e6),
  'warm-twice-in-all': () => twiceTheDemand(2000, 200, 200),
  'warm-binding': () => twiceTheDemand(2000, 200, 36, 2e5),
};

/** By name. `make` gives the problem and, where there is one, its published value. */
export const CAPACITY_CASES = Object.fromEntries([
  ...capacitatedInstances().map(({ name, load, value }) => [
    name,
    { make: async () => ({ problem: load(), published: value }) },
  ]),
  ...Object.entries(GENERATED).map(([name, build]) => [
    name,
    { make: async () => ({ problem: build(), published: undefined }) },
  ]),
]);
