import { expect, test } from 'vitest';
import { readScenario, writeScenario } from '../../web/src/files/scenario-file.ts';
import { SCENARIO_FILE } from './support/version-1.js';

const SAMPLE = JSON.parse(SCENARIO_FILE);
const settings = (change) => ({ settings: { ...SAMPLE.settings, ...change } });

test('a version 1 scenario is read whole', () => {
  expect(JSON.parse(writeScenario(readScenario(SCENARIO_FILE, 'key')))).toEqual(SAMPLE);
});

// prettier-ignore
test.each([
  ['settings.seed must be a whole number, but is 1.5.', settings({ seed: 1.5 })],
  ['settings.seed must be a whole number, but is missing.', settings({ seed: undefined })],
  ['settings.maxDistance must be a number from 0, but is -1.', settings({ maxDistance: -1 })],
  ['settings.outliersAs must be one of percent, count, but is "all".', settings({ outliersAs: 'all' })],
  ['settings.toString is not a known field.', settings({ toString: 1 })],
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
