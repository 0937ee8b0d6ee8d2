import { FacilityLocationError, loadSolver } from 'facility-location';
import { readClients } from 'facility-location/io';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { buildModel } from '../../web/src/model/problem.ts';
import { roundedUpDistance, unitsFor } from '../../web/src/model/units.ts';
import { toDataset, toScenario } from '../../web/src/reading/to-scenario.ts';
import { fileWords, messageOf, reportOf, solvingWords } from '../../web/src/wording/index.ts';
import { remediesFor } from '../../web/src/wording/remedy.ts';
import { islands, towns } from '../api/examples.js';
import { CASES, provoke } from '../io/reason-cases.js';
import { errorOf } from '../support/outcome.js';

const solver = await loadSolver();
const MILES = unitsFor('km', 'mi');
const at = { x: 0, y: 0 };

/** With the message struck out, so that only the details can be the source of the words. */
function failure(change, options) {
  const { details } = errorOf(() => solver.solve({ ...towns(), ...change }, options));
  return { message: '', details };
}

const API_WORDS =
  /\b[a-z]+[A-Z]\w*|(?<!reading )\boptions?\b|\b(undefined|null|NaN)\b|\[object|\bclients?\b|\bfacilit/;

function failureOnPage(change) {
  const problem = { ...towns(), ...change };
  const model = buildModel(toScenario(problem, toDataset(problem, 'km'), 'towns'));
  return { model, details: errorOf(() => solver.solve(model.problem)).details };
}

describe('a failure to solve', () => {
  // prettier-ignore
  test.each([
    ['2 customers cannot reach any site within 10 mi: "c", "d". The shortest limit that would do is 32.4 mi.', { facilities: [at], maxDistance: 16.09344 }],
    ['1 customer cannot reach enough sites: "maxDistance" (needs 2, reaches 1). Add a site, lower “Sites for each customer”, or allow leaving them out.', { clients: [{ ...at, id: 'maxDistance', connections: 2 }] }],
    ['“Open at most” is 1, but it takes 2 sites to reach every customer who must be served.', { maxDistance: 5, maxFacilities: 1 }],
    ['“Open at most” is 1, but the scenario has 2 required sites.', { facilities: Array(2).fill({ ...at, status: 'required' }), maxFacilities: 1 }],
    ['“Open at most” is 1, but it takes 2 sites to reach every customer who must be served. The road network is in 2 parts, the largest of 3 nodes. No site can serve two of them: 3 nodes with 2 customers ("c", "d"); 2 nodes with 2 customers ("a", "b").', { network: islands(), maxFacilities: 1 }],
    ['“Open at most” is 1, but it takes at least 2 sites to reach every customer who must be served. One-way roads leave no way into 1 part of the road network, which only its own sites can serve: 1 node with 1 customer ("a"). The count includes 1 required site.', { clients: [{ id: 'a' }], facilities: [{ id: 'a' }, { id: 'b', status: 'required' }], network: { edges: islands().edges.slice(0, 1), directed: true }, maxFacilities: 1 }],
    ['3 customers cannot reach any site: "a", "c", "d". The road network is in 2 parts, the largest of 3 nodes. Too few sites lie in 1 of them: 3 nodes with 2 customers ("c", "d") and 0 sites. One-way roads let nothing from a site into 1 node with 1 customer ("a"). Add a site, add a route, or allow leaving them out.', { facilities: [{ id: 'b' }], network: { ...islands(), directed: true } }],
    ['The sites hold 8 in all, but 10 must be served.', { capacity: 2 }],
    ['“Open at most” is 1, and so many sites hold at most 6 of the 10 that must be served. It takes at least 2.', { capacity: 6, maxFacilities: 1 }],
    ['“Open at least” is 3, and so many sites need a load of at least 12, but the customers can give only 10.', { minLoad: 4, minFacilities: 3 }],
    ['It takes 2 sites to hold the demand, with a minimum load of at least 12, but the customers can give only 10.', { minLoad: 6, capacity: 6 }],
    ['1 site (0) must be open with a load of at least 11, but the customers can give only 10.', { facilities: [{ ...at, status: 'required', minLoad: 11 }] }],
    ['This method has no rule for capacities. Choose “Best plan” under Solver.', { capacity: 6 }, { algorithm: 'jms' }],
    ['“Open at least” is 5, but only 4 sites can be opened.', { minFacilities: 5 }],
    ['“Open at least” is 3, but “Open at most” is only 2.', { minFacilities: 3, maxFacilities: 2 }],
    ['The demand of a customer is 1e+40, but must be a number no larger than 1e+30.', { clients: [{ ...at, demand: 1e40 }] }],
    ['The value of “Transport” is out of range.', { costPerDistance: 1e40 }],
    ['This method has no rule for penalties. Choose “Best plan” under Solver.', { clients: [{ ...at, penalty: 1 }] }, { algorithm: 'jms' }],
  ])('%s', (words, change, options) => {
    expect(solvingWords(failure(change, options), MILES)).toBe(words);
  });

  // prettier-ignore
  test.each([
    [['Serve within 32.4 mi'], { facilities: [at], maxDistance: 1 }],
    [['Serve within 32.4 mi'], { facilities: [at], maxDistance: 1, objective: 'facilities' }],
    [['Open at most 2'], { maxDistance: 5, maxFacilities: 1 }],
    [['Open at most 2'], { maxDistance: 5, maxFacilities: 1, objective: 'worstDistance' }],
    [['Open at most 2'], { network: islands(), maxFacilities: 1 }],
    [['Open at most 2', 'Site capacity 10'], { capacity: 6, maxFacilities: 1 }],
    [['Open at least 2', 'Site minimum load 3.33'], { minLoad: 4, minFacilities: 3, splitDemand: true }],
    [['Open at least 4'], { minFacilities: 5 }],
    [['Site capacity 2.5'], { capacity: 2, splitDemand: true }],
    [['Site capacity 5', 'Let sites share a customer'], { capacity: 3 }],
    [['Budget for opening 10'], { budget: 1 }],
    [['Ask for 60%'], { serviceLevels: [{ within: 5, share: 0.9 }], maxFacilities: 1 }],
    [['At least 1 in the group'], { groups: [{ facilities: ['a'], min: 2 }] }],
    [['Use listed sites only'], { placement: 'anywhere', maxDistance: 5 }],
    [['Serve each customer whole'], { splitDemand: true, outliers: 1 }],
  ])('is mended by each of %j, and worded without the API', (labels, change) => {
    const { model, details } = failureOnPage(change);
    const remedies = remediesFor(details, MILES, model);
    expect(remedies.map(({ label }) => label)).toEqual(labels);
    for (const remedy of remedies) {
      const settings = { ...model.inputs.settings, ...remedy.change };
      expect(solver.solve(buildModel({ ...model.inputs, settings }).problem).open).not.toEqual([]);
    }
    const words = solvingWords({ message: '', details }, MILES, model.inputs.settings);
    expect(words).toMatch(/^[A-Z“\d].*\.$/);
    expect(words).not.toMatch(API_WORDS);
  });

  test('has no remedy when no limit would do', () => {
    const { model, details } = failureOnPage({ links: [] });
    expect(remediesFor(details, MILES, model)).toEqual([]);
  });

  test('never suggests a distance that is too short, or much too long', () => {
    const distances = fc.nat(999_999).map((digits) => digits / 1000);
    const units = fc.constantFrom(MILES, unitsFor('m', 'km'), unitsFor('km', 'km'));
    const holds = (distance, shown) => {
      const suggested = roundedUpDistance(distance, shown);
      return suggested >= distance && suggested <= distance * 1.0101;
    };
    fc.assert(fc.property(distances, units, holds), { seed: 1, numRuns: 5000 });
  });
});

describe('what a reader says', () => {
  // These speak in the terms of the file's own format, or never reach the page.
  const EXEMPT = ['endsEarly', 'notAProblem'];

  test.each(Object.keys(CASES).filter((reason) => !EXEMPT.includes(reason)))(
    'of %s names nothing of the API',
    async (reason) => {
      const words = fileWords(await provoke(reason));
      expect(words).toMatch(/^[A-Z"].*\w/);
      expect(words.replace(/"[^"]*"/g, '')).not.toMatch(API_WORDS);
    },
  );

  // prettier-ignore
  test.each([
    ['id,demand\na,-2', {}, 'In row 2, column "demand", demand is "-2", but must be a number, 0 or more.'],
    ['lat,lon\n120,5', {}, 'In row 2, column "lat", latitude is "120", but must be a number from -90 to 90. Latitude and longitude may be swapped: exchange their columns below.'],
    ['x,y\n1,2', { skipRows: [NaN] }, 'The reading option “Skip rows” must be row numbers from 1, with commas between them.'],
    [Buffer.from('x,y\n1,2\n3,4,é', 'latin1'), {}, /^There are 3 cells in row 3.*“Encoding”\.$/],
    [Buffer.from('id,x,y\né,,1', 'latin1'), {}, /^In row 2.* x is empty.*“Skip rows”\. The file is not UTF-8.*“Encoding”\.$/],
  ])('of %j is made from the details', async (source, options, words) => {
    const { details } = await readClients(source, options).catch((error) => error);
    expect(fileWords({ message: '', details })).toMatch(words);
  });
});

test('what the page has no words for is shown as it came', () => {
  const own = new FacilityLocationError('INFEASIBLE', 'No maxDistance will do.');
  expect(solvingWords(reportOf(own), MILES)).toBe(own.message);
  expect(fileWords({ code: 'MINE', message: 'Mine.' })).toBe('Mine.');
  expect([new TypeError('Lost.'), 'Lost.'].map(messageOf)).toEqual(['Lost.', 'Lost.']);
});
