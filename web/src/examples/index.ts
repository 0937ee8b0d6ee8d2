import { newScenario, type Dataset, type Scenario, type Settings } from '../model/scenario.ts';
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

type CityColumns = typeof import('virtual:cities/*');

function cityData({ default: { name, lat, lon, population } }: CityColumns): Dataset {
  return {
    clients: name.map((id, j) => ({ id, lat: lat[j], lon: lon[j], demand: population[j] / 1000 })),
    unit: 'km',
  };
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
    load: () => import('virtual:cities/us').then(cityData),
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
    id: 'towns',
    shortName: 'Every town',
    name: 'Every town on Earth',
    about: `Over 100,000 towns, to show a long solve. ${CITY_DEMAND}`,
    load: () => import('virtual:cities/towns').then(cityData),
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

export async function loadExample(example: Example): Promise<Scenario> {
  const scenario = newScenario(example.name, await example.load(), example.settings);
  return {
    ...scenario,
    about: example.about,
    example: example.id,
    displayUnit: example.inMiles ? 'mi' : scenario.displayUnit,
  };
}
