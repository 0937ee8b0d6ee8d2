// A planner's questions at real size: a service radius, outliers and road networks.
import { sum } from '../support/lists.js';
import { EARTH_RADIUS_KM } from '../support/model.js';
import { paperInstance } from '../support/paper-instance.js';
import { gridProblem, mainPart } from '../support/street-grid.js';
import { equalCosts, placesOf, withMatrix } from './instances.js';
import { figure } from './measure.js';
import {
  CITY_COVER_SPHERE_M,
  cityBlocks,
  highways,
  publishedValue,
  setCover,
} from './public-data.js';

// A question is a name, a title, and a function from a map (a problem's places) to a problem.
const withFields = (fields) => (map) => ({ ...map, ...fields });
const sites = (count) => [
  `p${count}`,
  `${count} sites`,
  withFields({ minFacilities: count, maxFacilities: count }),
];
const fewestWithin = (km) => [
  `cover-${km}`,
  `fewest sites within ${km} km`,
  withFields({ openingCost: 1, costPerDistance: 0, maxDistance: km }),
];
const atMostWithin = (count, km) => [
  `p${count}-within-${km}`,
  `at most ${count} sites within ${km} km`,
  withFields({ maxFacilities: count, maxDistance: km }),
];
const opening = (cost) => [
  'opening',
  `opening cost ${figure(cost)}`,
  withFields({ openingCost: cost }),
];
const openingWithin = (cost, km) => [
  `opening-within-${km}`,
  `opening cost ${figure(cost)} within ${km} km`,
  withFields({ openingCost: cost, maxDistance: km }),
];
const withOutliers = (count, outliers) => [
  `p${count}-outliers`,
  `${count} sites, ${outliers} outliers`,
  withFields({ maxFacilities: count, outliers }),
];
const inModules = (cost, size) => [
  'modules',
  `modules of ${figure(size)} at ${figure(cost)}`,
  ({ clients }) => ({
    clients,
    facilities: { lat: clients.lat, lon: clients.lon, moduleSize: clients.lat.map(() => size) },
    openingCost: cost,
  }),
];
/** The cost is the demand left out. */
const mostWithin = (count, km) => [
  `p${count}-most-${km}`,
  `${count} sites, most demand within ${km} km`,
  ({ clients }) => ({
    clients: { ...clients, penalty: clients.demand },
    costPerDistance: 0,
    maxDistance: km,
    maxFacilities: count,
  }),
];

const ask = ({ name, title, map, needsData }, questions) =>
  questions.map(([suffix, question, pose]) => [
    `${name}-${suffix}`,
    { title: `${title}: ${question}`, needsData, make: () => ({ problem: pose(map()) }) },
  ]);

const country = (code, title) => ({
  name: code.toLowerCase(),
  title,
  map: () => ({ clients: placesOf(code) }),
});

/** Every so many nodes of the main part, with one client in each of `islands` roads cut off from it. */
const andorra = (name, title, { clientStep = 1, siteStep, islands = 0 }) => ({
  name: `andorra-${name}`,
  title: `Andorra, ${title}`,
  needsData: true,
  map() {
    const { network, nodeCount } = highways('osm/andorra.osm.gz');
    const nodes = mainPart(network, nodeCount);
    const every = (step) => ({ node: nodes.filter((_, at) => at % step === 0) });
    const clients = every(clientStep);
    for (let from = nodeCount; from < nodeCount + 2 * islands; from += 2) {
      network.edges.push({ from, to: from + 1, length: 1 });
      clients.node.push(from);
    }
    return { network, clients, ...(siteStep && { facilities: every(siteStep) }) };
  },
});

/** At each of these opening costs about 30 sites open. */
const GRIDS = [
  { size: '10k', side: 100, clientCount: 3000, siteCount: 1000, openingCost: 200 },
  { size: '60k', side: 245, clientCount: 20_000, siteCount: 2000, openingCost: 3000 },
  { size: '300k', side: 548, clientCount: 100_000, siteCount: 3000, openingCost: 35_000 },
];

const gridCases = ({ size, side, clientCount, siteCount: listed, openingCost }) =>
  [undefined, listed].flatMap((siteCount) => {
    const places = `${figure(clientCount)} x ${figure(siteCount ?? clientCount)}`;
    const grid = {
      name: `grid-${size}-${siteCount ? 'listed' : 'own'}`,
      title: `Street grid of ${figure(side * side)} nodes, ${places}`,
      map: () => gridProblem({ side, clientCount, siteCount }),
    };
    return ask(grid, [
      sites(10),
      sites(100),
      opening(openingCost),
      fewestWithin(Math.round(side / 90)),
    ]);
  });

function setCoverCase(name) {
  const file = `orlib-scp/${name}.txt`;
  const make = () => ({ problem: setCover(file), published: publishedValue(file) });
  return [name, { title: `Set covering, ${name}`, needsData: true, make }];
}

const cityCoverCases = (name, city, metres) =>
  [50, 70, 90].map((count) => {
    const file = `city-cover/${city}.txt`;
    const [, , pose] = mostWithin(count, (metres / CITY_COVER_SPHERE_M) * EARTH_RADIUS_KM);
    const make = () => {
      const clients = cityBlocks(file);
      const covered = publishedValue(file, `p=${count};radius=${metres}`);
      return { problem: pose({ clients }), published: sum(clients.demand) - covered };
    };
    const title = `${city}: ${count} sites, most demand within ${metres} m`;
    return [`city-${name}-p${count}`, { title, needsData: true, make }];
  });

/**
 * By name: `{ title, needsData?, make }`. `make()` gives `{ problem, options?, published? }`, where
 * `published` is the cost of the best published plan.
 */
export const EVERYDAY_CASES = Object.fromEntries([
  ...ask(country('US', 'US places'), [
    fewestWithin(100),
    fewestWithin(300),
    fewestWithin(400),
    atMostWithin(44, 300),
    atMostWithin(300, 100),
    openingWithin(2e6, 300),
    withOutliers(10, 330),
    mostWithin(10, 300),
    inModules(1e6, 9000),
  ]),
  ...ask(country('DE', 'German places'), [
    fewestWithin(50),
    openingWithin(1e5, 80),
    withOutliers(10, 150),
  ]),
  ...ask(country('FR', 'French places'), [fewestWithin(30), fewestWithin(120), mostWithin(20, 60)]),
  ...ask(country('BR', 'Brazilian places'), [fewestWithin(250), atMostWithin(30, 500)]),
  ...ask(country('IN', 'Indian places'), [
    fewestWithin(150),
    openingWithin(2e6, 250),
    mostWithin(15, 200),
  ]),
  ...ask(andorra('tenth', 'every 10th node', { clientStep: 10 }), [sites(10)]),
  ...ask(andorra('island', 'every 10th node and an island', { clientStep: 10, islands: 1 }), [
    sites(10),
  ]),
  // This has no plan, which should be said at once.
  ...ask(andorra('parts', 'every 10th node and 10 islands', { clientStep: 10, islands: 10 }), [
    sites(10),
  ]),
  ...ask(andorra('listed', 'all nodes x every 200th', { siteStep: 200 }), [sites(10)]),
  ...ask(andorra('all', 'all nodes', {}), [sites(10), sites(100), fewestWithin(3)]),
  ...GRIDS.flatMap(gridCases),
  ...ask(
    {
      name: 'matrix',
      title: '5,000 x 5,000 matrix',
      map: () => withMatrix({ ...equalCosts(5000, 5000, 1), openingCost: 0 }),
    },
    [sites(10)],
  ),
  ...ask(
    {
      name: 'points-100k',
      title: '100,000 points',
      map: () => ({ clients: paperInstance(100_000, 0, 1).clients }),
    },
    [sites(10), fewestWithin(1000)],
  ),
  ...['scpnrg1', 'scpnrh1'].map(setCoverCase),
  ...cityCoverCases('ny', 'NewYork', 400),
  ...cityCoverCases('sf', 'SanFrancisco', 600),
]);
