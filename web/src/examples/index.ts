import {
  newScenario,
  type Dataset,
  type Scenario,
  type Settings,
  type Source,
} from '../model/scenario.ts';
import { namedTowns, type Towns } from './towns.ts';
import { randomGrid, worstCase } from './paper.ts';

export interface Example {
  id: string;
  name: string;
  shortName: string;
  about: string;
  load: () => Dataset | Promise<Dataset>;
  settings: Partial<Settings>;
  inMiles?: boolean;
  fromGeoNames?: boolean;
}

function cityData({ default: towns }: { default: Towns }, byRegion = false): Dataset {
  const { lat, lon, population } = towns;
  const clients = namedTowns(towns, byRegion).map(([id, j]) => ({
    id,
    lat: lat[j],
    lon: lon[j],
    demand: population[j] / 1000,
  }));
  return { clients, unit: 'km' };
}

const CITY_DEMAND = 'Each orders one unit per 1,000 people, and any of them can host a site.';

export const EXAMPLES: Example[] = [
  {
    id: 'europe',
    shortName: 'Europe',
    name: 'European cities',
    about: `Cities of 100,000 people or more. ${CITY_DEMAND}`,
    load: () => import('virtual:cities/europe').then(cityData),
    fromGeoNames: true,
    settings: { openingCost: 200_000, costPerDistance: 0.1 },
  },
  {
    id: 'us',
    shortName: 'US',
    name: 'US cities',
    about: `Cities of 50,000 people or more in the lower 48 states. ${CITY_DEMAND}`,
    load: () => import('virtual:cities/us').then((towns) => cityData(towns, true)),
    fromGeoNames: true,
    settings: { openingCost: 250_000, costPerDistance: 0.15 / 1.609344 },
    inMiles: true,
  },
  {
    id: 'world',
    shortName: 'World',
    name: 'World cities',
    about: `Cities of 300,000 people or more. ${CITY_DEMAND}`,
    load: () => import('virtual:cities/world').then(cityData),
    fromGeoNames: true,
    settings: { openingCost: 5_000_000, costPerDistance: 0.1 },
  },
  {
    id: 'capacities',
    shortName: 'Capacities',
    name: 'Warehouses in Germany',
    about:
      'Cities of 100,000 people or more, each ordering one unit per 1,000 people. No warehouse is large enough for Berlin, so some cities are shared.',
    load: () => import('virtual:cities/germany').then(cityData),
    fromGeoNames: true,
    settings: {
      openingCost: 15_000,
      costPerDistance: 0.1,
      capacity: 2500,
      splitDemand: true,
    },
  },
  {
    id: 'coverage',
    shortName: 'Coverage',
    name: 'Same-day delivery in France',
    about: `Towns of 10,000 people or more in mainland France. ${CITY_DEMAND}`,
    load: () => import('virtual:cities/france').then(cityData),
    fromGeoNames: true,
    settings: {
      goal: 'coverage',
      radius: 100,
      siteCount: 10,
      openingCost: 50_000,
      costPerDistance: 0.1,
    },
  },
  {
    id: 'towns',
    shortName: 'Every town',
    name: 'Every town on Earth',
    about: `Over 100,000 towns, to show a long solve. ${CITY_DEMAND}`,
    load: () => import('virtual:cities/all').then(cityData),
    fromGeoNames: true,
    settings: { openingCost: 100_000, costPerDistance: 0.1, timeLimitSeconds: 30, gapPercent: 0.1 },
  },
  {
    id: 'grid',
    shortName: 'Random grid',
    name: 'The paper’s random grid',
    about:
      'Random points on a 10,000 × 10,000 grid with random opening costs, as in the experiments of Mahdian, Markakis, Saberi and Vazirani.',
    load: randomGrid,
    settings: {},
  },
  {
    id: 'worst-case',
    shortName: 'Worst case',
    name: 'The greedy’s worst case',
    about:
      'A star of roads on which the greedy pays 1.73 times the optimum: one by one the customers leave for a free site, just before they could pay for the hub together. Open “Watch the algorithm” to see it happen.',
    load: worstCase,
    settings: {},
  },
];

export const sourcesOf = ({ data, example }: Scenario): Source[] =>
  data.sources ?? (EXAMPLES.find(({ id }) => id === example)?.fromGeoNames ? ['geonames'] : []);

export async function loadExample(example: Example): Promise<Scenario> {
  const scenario = newScenario(example.name, await example.load(), example.settings);
  return {
    ...scenario,
    about: example.about,
    example: example.id,
    displayUnit: example.inMiles ? 'mi' : scenario.displayUnit,
  };
}
