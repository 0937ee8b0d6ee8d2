import { expect, test } from 'vitest';
import { readScenario, writeScenario } from '../../web/src/files/scenario-file.ts';
import { SCENARIO_FILE } from './support/version-1.js';
import { VERSION_2_FILE } from './support/version-2.js';

const SAMPLE = JSON.parse(SCENARIO_FILE);
const SAMPLE_2 = JSON.parse(VERSION_2_FILE);
const settings = (change) => ({ settings: { ...SAMPLE.settings, ...change } });

const rewritten = (text) => JSON.parse(writeScenario(readScenario(text, 'key')));

test('a version 1 scenario is read whole, and gains only rules that are off', () => {
  const added = {
    goal: 'cost',
    siteCount: null,
    radius: null,
    radiusShare: 1,
    capacity: null,
    minLoad: null,
    splitDemand: false,
    budget: null,
    serviceLevels: [],
    groups: [],
    anywhere: false,
  };
  expect(rewritten(SCENARIO_FILE)).toEqual({
    ...SAMPLE,
    version: 2,
    ...settings(added),
    today: [],
  });
});

test('a version 2 scenario is read whole', () => {
  expect(rewritten(VERSION_2_FILE)).toEqual(SAMPLE_2);
});

// prettier-ignore
test.each([
  ['today[0] is "Dock", the id of no site.', { today: ['Dock'] }, {}],
  ['settings.groups[0].sites[1] is 7, the id of no site.', {}, { groups: [{ name: 'a', sites: ['Quay', 7], min: null, max: null }] }],
  ['settings.radiusShare must be a number from 0 to 1, but is 80.', {}, { radiusShare: 80 }],
  ['settings.goal must be one of cost, count, fewest, coverage, worst, but is missing.', {}, { goal: undefined }],
])('%s', (message, change, rules) => {
  const text = JSON.stringify({ ...SAMPLE_2, ...change, settings: { ...SAMPLE_2.settings, ...rules } });
  expect(() => readScenario(text, 'key')).toThrow(new Error(message));
});

// prettier-ignore
test.each([
  ['settings.seed must be a whole number, but is 1.5.', settings({ seed: 1.5 })],
  ['settings.seed must be a whole number, but is missing.', settings({ seed: undefined })],
  ['settings.maxDistance must be a number from 0, but is -1.', settings({ maxDistance: -1 })],
  ['settings.outliersAs must be one of percent, count, but is "all".', settings({ outliersAs: 'all' })],
  ['settings.toString is not a known field.', settings({ toString: 1 })],
  ['settings.budget is not a known field.', settings({ budget: 1 })],
  ['__proto__ is not a known field.', { ['__proto__']: 1 }],
  ['siteEdits must be an object, but is [].', { siteEdits: [] }],
  ['siteEdits[0] must be an object, but is [].', { siteEdits: { 0: [] } }],
  ['siteEdits[0].x must be a number, but is "1".', { siteEdits: { 0: { x: '1' } } }],
  ['siteEdits has a key that is no index: constructor.', { siteEdits: { constructor: {} } }],
  ['lastOpen[1] must be a whole number, but is null.', { lastOpen: [0, null] }],
  ['data.clients[0] must be an object, but is 7.', { data: { unit: 'km', clients: [7] } }],
])('%s', (message, change) => {
  const text = JSON.stringify({ ...SAMPLE, ...change });
  expect(() => readScenario(text, 'key')).toThrow(new Error(message));
});
