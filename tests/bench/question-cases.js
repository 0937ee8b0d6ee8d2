// The problems of the questions section. Those from public files need FACILITY_LOCATION_DATA.
import { EARTH_RADIUS_KM } from '../support/model.js';
import { DATA_FOLDER, loadInstance } from '../support/published.js';
import { placesOf } from './instances.js';
import { CITY_COVER_SPHERE_M, cityBlocks, variantOptima, weberPoints } from './public-data.js';

const FROM_FILE = {
  'p-center': [
    'center',
    async (file, { p }) => ({
      ...(await loadInstance({ file })),
      minFacilities: 0,
      maxFacilities: p,
      objective: 'worstDistance',
    }),
  ],
  anywhere: [
    'anywhere',
    (file, { p }) => ({ clients: weberPoints(file), maxFacilities: p, placement: 'anywhere' }),
  ],
  'maximal-cover': [
    'coverage',
    (file, { p, radius }) => ({
      clients: cityBlocks(file),
      maxFacilities: p,
      maxDistance: (radius / CITY_COVER_SPHERE_M) * EARTH_RADIUS_KM,
      objective: 'coverage',
    }),
  ],
};

const fromFiles = (DATA_FOLDER ? variantOptima() : [])
  .filter(({ problem }) => problem in FROM_FILE)
  .map(({ file, problem, parameters, value }) => {
    const [kind, pose] = FROM_FILE[problem];
    const make = async () => ({ problem: await pose(file, parameters), published: value });
    return [`${kind}-${/(\w+)\.\w+$/.exec(file)[1]}-p${parameters.p}`, { make }];
  });

const NEAR = { within: 300, share: 0.8 };
const TWO_LEVELS = [NEAR, { within: 800, share: 0.99 }];

const ON_US_PLACES = {
  'center-us-p10': { objective: 'worstDistance', maxFacilities: 10 },
  'anywhere-us-p10': { placement: 'anywhere', maxFacilities: 10 },
  // What the case above must not be dearer than.
  'candidates-us-p10': { maxFacilities: 10 },
  'fewest-us': { objective: 'facilities', serviceLevels: [NEAR] },
  'levels-us-2e6': { openingCost: 2e6, serviceLevels: TWO_LEVELS },
  'levels-us-2e7': { openingCost: 2e7, serviceLevels: TWO_LEVELS },
};

/** By name. `make` gives the problem and, where there is one, its objective's published value. */
export const QUESTION_CASES = Object.fromEntries([
  ...fromFiles,
  ...Object.entries(ON_US_PLACES).map(([name, fields]) => [
    name,
    {
      make: async () => ({ problem: { clients: placesOf('US'), ...fields }, published: undefined }),
    },
  ]),
]);
