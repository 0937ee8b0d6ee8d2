// Mangled and hostile files of roads. They are read in a worker with a small heap, so that a parser
// which runs away ends the test, by that limit or by the test's own timeout.
import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { deflateSync, gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { afterAll, expect, test } from 'vitest';
import { ROOT } from '../../scripts/paths.js';
import { times } from '../support/lists.js';
import { seeded } from '../support/random.js';
import { collection, framed, lineString, toOsmJson, toPbf, toXml, town } from './osm-files.js';

const COPIES = 100 * Number(process.env.MORE_SEEDS ?? 1);

// Each file gives the reason of its refusal, or its network once the solver's checks have passed it.
const READER = `
  import { parentPort } from 'node:worker_threads';
  import { packProblem } from './bindings/input/problem.ts';
  import { readNetwork } from './bindings/io/network/read-network.ts';
  async function outcome(file) {
    const read = await readNetwork(file).catch((error) => error);
    if (read instanceof Error) return read.details?.reason ?? { raw: read.stack };
    packProblem({ clients: [{ node: read.data.edges[0].from }], network: read.data });
    return { network: read.data };
  }
  parentPort.on('message', async (files) => {
    const outcomes = [];
    for (const file of files) outcomes.push(await outcome(file));
    parentPort.postMessage(outcomes);
  });`;
const { outputFiles } = await build({
  stdin: { contents: READER, resolveDir: ROOT },
  bundle: true,
  platform: 'node',
  write: false,
});
const worker = new Worker(outputFiles[0].text, {
  eval: true,
  resourceLimits: { maxOldGenerationSizeMb: 200 },
});
afterAll(() => worker.terminate());

async function outcomesOf(files) {
  worker.postMessage(files.map((file) => new Uint8Array(file)));
  return (await once(worker, 'message'))[0];
}

function mangled(sample, seed) {
  const random = seeded(seed);
  let bytes = [...sample];
  for (let edits = random.integer(1, 3); edits > 0; edits--) {
    const [at, span] = [random.integer(0, bytes.length - 1), random.integer(1, 12)];
    random.pick([
      () => (bytes[at] = random.integer(0, 255)),
      () => (bytes[at] ^= 1 << random.integer(0, 7)),
      () => (bytes[at] = random.pick(sample)),
      () => bytes.fill(random.pick([0, 0x39, 0xff]), at, at + span),
      () => bytes.splice(at, span),
      () => bytes.splice(at, 0, ...bytes.slice(at, at + span)),
      () => (bytes = bytes.slice(0, at)),
    ])();
  }
  return bytes;
}

const tags = { highway: 'primary', oneway: 'yes', other_tags: '"maxspeed"=>"30 mph"' };
const SAMPLES = {
  XML: toXml(town()),
  'raw PBF': toPbf(town(), { raw: true }),
  'raw PBF with plain nodes': toPbf(town(), { raw: true, dense: false }),
  PBF: toPbf(town()),
  'gzipped XML': gzipSync(toXml(town())),
  JSON: toOsmJson(town()),
  GeoJSON: collection([
    lineString(
      [
        [1, 2],
        [3, 4.5],
        [5, 6],
      ],
      tags,
    ),
    lineString([
      [1, 2],
      [7, 8],
    ]),
  ]),
  CSV: 'from,to,cost,reverse_cost,oneway,lat1,lon1,lat2,lon2\na,b,1,2,no,1,2,3,4\nb,c,3,-1,yes,3,4,5,6\n',
};

test.each(Object.keys(SAMPLES))('mangled %s is read, or refused with a reason', async (name) => {
  const sample = Buffer.from(SAMPLES[name]);
  const [whole, ...outcomes] = await outcomesOf([
    sample,
    ...times(COPIES, (seed) => mangled(sample, seed)),
  ]);
  expect(whole.network.edges.length).toBeGreaterThan(1);
  expect(outcomes.filter(({ raw }) => raw)).toEqual([]);
  expect(outcomes.filter(({ network }) => !network).length).toBeGreaterThan(COPIES / 4);
});

test.each(['PBF', 'gzipped XML'])('a flipped bit in %s moves no road unnoticed', async (name) => {
  const sample = SAMPLES[name];
  const flipped = times(sample.length / 3, (step) =>
    sample.with(3 * step, sample[3 * step] ^ (1 << (step % 8))),
  );
  const [whole, ...outcomes] = await outcomesOf([sample, ...flipped]);
  for (const outcome of outcomes.filter((each) => typeof each !== 'string'))
    expect(outcome).toEqual(whole);
});

const repeated = (bytes, count) => Buffer.concat(times(count, () => bytes));
const zlibBlock = (bytes) => framed('OSMData', (pbf) => pbf.writeBytesField(3, deflateSync(bytes)));
const afterHeader = (...blocks) => Buffer.concat([toPbf({ nodes: [], ways: [] }), ...blocks]);
const MEGABYTE = 2 ** 20;
/** One field of a megabyte, which no reader knows. */
const padding = Buffer.concat([Uint8Array.of(0x7a, 0x80, 0x80, 0x40), Buffer.alloc(MEGABYTE)]);

test.each([
  ['a gzip bomb', () => repeated(gzipSync(Buffer.alloc(MEGABYTE, 'a')), 300), 'fileTooLarge'],
  [
    'a gzip bomb of XML',
    () => Buffer.concat([gzipSync('<osm>'), repeated(gzipSync(`<a/>${' '.repeat(500_000)}`), 300)]),
    'fileTooLarge',
  ],
  [
    'a PBF block that unpacks hugely',
    () => afterHeader(zlibBlock(Buffer.alloc(40 * MEGABYTE))),
    'damagedMap',
  ],
  [
    'many PBF blocks that do so together',
    () => afterHeader(repeated(zlibBlock(padding), 300)),
    'fileTooLarge',
  ],
  ['a comment with no end', () => `<osm><!--${'<a/>'.repeat(MEGABYTE)}`, 'damagedMap'],
  ['a tag with no end', () => `<osm><way id="${'1'.repeat(4 * MEGABYTE)}`, 'damagedMap'],
  ['endless nesting', () => `<osm>${'<a>'.repeat(MEGABYTE)}`, 'damagedMap'],
  [
    'endless tags',
    () => `<osm><way id="1">${times(20_000, (at) => `<tag k="${at}" v=""/>`).join('')}</way></osm>`,
    'damagedMap',
  ],
  [
    'entities that would multiply',
    () => '<!DOCTYPE osm [<!ENTITY a "&a;&a;">]><osm>&a;</osm>',
    'damagedMap',
  ],
])('%s is refused', async (_, make, reason) =>
  expect(await outcomesOf([Buffer.from(make())])).toEqual([reason]),
);
