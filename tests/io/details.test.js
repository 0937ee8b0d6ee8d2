import { readClients } from 'facility-location/io';
import { expect, test } from 'vitest';
import { declaredReasons, detailsOf, undocumented } from '../support/reasons.js';
import { CASES, provoke } from './reason-cases.js';
import { lines, refusal } from './support.js';

test.each(Object.entries(CASES))('%s', async (reason, [, data]) => {
  const raised = await provoke(reason);
  expect(detailsOf(raised)).toEqual({ reason, ...data });
  expect(raised.path).toEqual(data.path);
});

test('every reason has a case, a name of its own, and a row in the manual', () => {
  const reasons = declaredReasons('files.ts', 'tables.ts');
  expect(Object.keys(CASES).sort()).toEqual(reasons);
  expect(declaredReasons('input.ts', 'solving.ts').filter((each) => each in CASES)).toEqual([]);
  expect(undocumented(reasons, 'docs/files.md')).toEqual([]);
});

test.each([
  ['lat,lon\n120,5', { hint: 'swapped', given: { type: 'text', value: '120' } }],
  ['lat,lon\n500000,5', { hint: 'projected', expected: { min: -90, max: 90 } }],
  ['id,x,y\na,,1', { hint: 'notAPlace', given: { type: 'missing' } }],
  ['id,demand\na,tbd', { hint: 'meansNoValue' }],
  ['id,demand\na,5 kg', { hint: 'hasUnit' }],
  ['[{"id":1e30,"demand":1}]', { hint: 'losesDigits', rowNoun: 'record' }],
  [
    'id;demand\na;1,5\nb;2.5',
    { hint: 'otherDecimalMark', decimal: ',', proof: { row: 2, text: '1,5' } },
  ],
])('a bad cell comes with its likely cause: %j', async (text, details) => {
  expect(detailsOf(await refusal(readClients(text)))).toMatchObject(details);
});

test('an error after a guess at the encoding carries the doubt', async () => {
  const error = await refusal(readClients(Buffer.from('id,demand\nJosé,-1', 'latin1')));
  expect(detailsOf(error).encodingDoubt).toMatchObject({ reason: 'assumedEncoding', line: 2 });
});

test('rows keep the numbers that they have in the file, and a long list is cut short', async () => {
  const gaps = Array.from({ length: 250 }, (_, at) => `c${at},`);
  const { warnings } = await readClients(lines('id,demand', '', 'a,1', ...gaps));
  const { count, rows } = detailsOf(warnings[0]);
  expect([count, rows.length, rows[0]]).toEqual([250, 100, 4]);
});
