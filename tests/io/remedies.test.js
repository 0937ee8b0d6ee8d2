// Whatever a refusal tells a person to do must get the file read.
import { readClients, readFacilities, readLinks, readProblem } from 'facility-location/io';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { CASES } from './reason-cases.js';
import { fixture, places } from './support.js';

const call = (read) => (source, options) => ({ read, source, options });
const [clients, facilities, links] = [readClients, readFacilities, readLinks].map(call);
const known = { clients: places('a', 'b'), facilities: places('N', 'S') };
const feature = (type, coordinates) => ({ type: 'Feature', geometry: { type, coordinates } });

/** Further ways to reach the refusals whose advice depends on the file. */
const MORE = [
  clients(fixture('repeated-customer-rows.csv')),
  facilities('id,x,y\na,1,2\na,1,2'),
  clients('id,x,y\na,1,2\na,1,3', { sumRepeats: true }),
  clients('id lat lon\na 47 8'),
  clients('name:x:y\na:1:2'),
  clients('foo\na'),
  clients('name,lat,east\na,1,2'),
  clients('lat,lon\n120,5'),
  clients('lat,lon\n120,130'),
  clients('lat,lon\n8.5E,47N'),
  clients('lat,lon\n5263000,412000'),
  clients('id,WKT\na,POINT(412000 5263000)'),
  clients(JSON.stringify([feature('Point', [412000, 5263000])])),
  clients(JSON.stringify([feature('Point', [1, 2]), feature('LineString', [])])),
  clients('id,lat,lon\na,47,8\nb,unknown,unknown'),
  clients('id,lat,lon\na,47,8\nb,-999.0,-999.0'),
  clients('id,x,y\na,1,2\nb,tbd,tbd'),
  clients('id,demand\na,1\nb,tbd'),
  clients('id,demand\na,1\nb,-999'),
  clients('a,47,8\nb,48,9'),
  clients('{"version": 1, "clients": {"x": {"$type": "Int8Array", "value": [1]}, "y": [2]}}'),
  facilities('id,status\na,Y\nb,N'),
  facilities('id,status\na,Y\nb,perhaps'),
  links(fixture('bare-matrix.csv')),
  links(fixture('bare-matrix.csv'), known),
  links('client,N,S\na,1,-1'),
  links('client,N,S\na,1,2\nb,3,far'),
  links('client,N,S\na,1.5,2\na,3.5,4'),
  links('i,j,k,d\n1,1,7,2\n1,2,7,4'),
  links('client site km\na N 4'),
  links(',,1,2\n,,N,S\n1,a,4,9\n2,b,8,3'),
  links('from,km\na,1'),
  links('a,N,1\na,S,2'),
  links('from,to,foo,bar\na,N,1,2'),
];

/** Every way to give the fields different headers. */
function assignments([field, ...rest], headers = []) {
  if (field === undefined) return [{}];
  return headers.flatMap((header) =>
    assignments(
      rest,
      headers.filter((each) => each !== header),
    ).map((others) => ({ [field]: header, ...others })),
  );
}

function anyColumns({ headers }, { read }) {
  const sets = read === readLinks ? [['client', 'facility', 'distance']] : [['x', 'y'], ['id']];
  return sets.flatMap((fields) => assignments(fields, headers)).map((columns) => ({ columns }));
}

const numbered = ({ headers }) => ({ headers: headers.map((_, at) => `Column ${at + 1}`) });
const withAll = (change, list) => list.map((each) => ({ ...change, ...each }));

/** The words of each remedy, and the changes to the options of which one must work. */
// prettier-ignore
const REMEDIES = [
  [/set (?:the )?layout (?:option )?to '(\w+)'(?! or|, and)/i, (_, __, layout) => [{ layout }]],
  [/layout option to 'long' or/, () => [{ layout: 'long' }]],
  [/or 'matrix'/, () => [{ layout: 'matrix' }]],
  [/set layout to 'long', and name its columns in the columns option/, (error, made) => withAll({ layout: 'long' }, anyColumns(error, made))],
  [/set the delimiter option to "(.)"/, (_, __, delimiter) => [{ delimiter }]],
  [/set the encoding option/, () => [{ encoding: 'windows-1252' }]],
  [/decimal option to '.' or/, () => [{ decimal: '.' }]],
  [/or ',' to say/, () => [{ decimal: ',' }]],
  [/set the option sumRepeats: true/, () => [{ sumRepeats: true }]],
  [/set headerRow to (\d+)/, (_, __, row) => [{ headerRow: Number(row) }]],
  [/headerRow option, or give 0 and name the columns in the columns option/, (error, made) => withAll({ headerRow: 0 }, anyColumns(numbered(error), made))],
  [/leave it out with the skipRows option/, ({ details }) => [{ skipRows: [details.row] }]],
  [/list it in the missing option/, ({ details }) => [{ missing: [String(details.given.value)] }]],
  [/Leave out the measure option/, () => [{ measure: undefined }]],
  [/set (\w+) to null in the columns option/, (_, __, field) => [{ columns: { [field]: null }, ...(field === 'id' && { sumRepeats: undefined }) }]],
  [/name the column as status in the columns option/, ({ details }) => [{ columns: { status: details.column } }]],
  [/the columns option can exchange them/, ({ columns }) => [{ columns: { lat: columns.lon, lon: columns.lat } }]],
  [/read them as x and y with the columns option/, ({ columns }) => [{ columns: { x: columns.lon, y: columns.lat } }]],
  [/Name it in the columns option/, ({ details, headers }) => assignments([details.field], headers).map((columns) => ({ columns }))],
  [/(?:name yours|Name client, facility and distance) in the columns option/, anyColumns],
  [/use readProblem/, () => [{ read: readProblem }]],
  [/use readClients(?:, readFacilities or readLinks)?/, () => [{ read: readClients }]],
];

/** These speak of options that were given, and that contradict each other. */
const ABOUT_THE_CALL = ['mixedAxes', 'sameColumnTwice', 'conflictingLayout'];
const ADVICE = /\boption\b|\bset \w+ to\b|\bread[A-Z]\w+/i;

const refusals = [];
for (const made of [...Object.values(CASES).map(([raise]) => raise), ...MORE]) {
  const run = made.read ? () => made.read(made.source, made.options) : async () => made();
  const error = await run().then(
    () => undefined,
    (thrown) => thrown,
  );
  if (error) refusals.push([error.message, error, made]);
}

test('every refusal is among those tried', () => {
  const tried = new Set(refusals.map(([, { details }]) => details.reason));
  const declared = ['files', 'tables'].flatMap((name) => {
    const source = readFileSync(
      new URL(`../../bindings/details/${name}.ts`, import.meta.url),
      'utf8',
    );
    return /interface \w+Errors \{[^]*?\n\}/.exec(source)[0].match(/(?<=^ {2})\w+(?=:)/gm);
  });
  expect([...tried].sort()).toEqual(declared.sort());
  expect(MORE.filter((made) => !refusals.some((each) => each[2] === made))).toEqual([]);
});

const advising = refusals.filter(
  ([message, { details }]) => ADVICE.test(message) && !ABOUT_THE_CALL.includes(details.reason),
);

test.each(advising)('%s', async (message, error, made) => {
  let unexplained = message;
  for (const [words, changesFor] of REMEDIES) {
    const match = words.exec(message);
    if (!match) continue;
    unexplained = unexplained.replace(match[0], '');
    const outcomes = changesFor(error, made, match[1]).map(({ read = made.read, ...change }) =>
      read(made.source, { ...made.options, ...change }).then(
        () => 'read',
        (thrown) => thrown.message,
      ),
    );
    expect(await Promise.all(outcomes), match[0]).toContain('read');
  }
  expect(unexplained, 'advice that no entry of REMEDIES follows').not.toMatch(ADVICE);
});
