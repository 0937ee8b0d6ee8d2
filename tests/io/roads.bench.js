// How the time and memory of readNetwork grow, on copies of Andorra laid side by side, and what it
// costs to stand places on the result. Each figure comes from a process of its own.
import { execFileSync } from 'node:child_process';
import { appendFileSync, mkdtempSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { evaluate } from 'facility-location';
import { readNetwork } from 'facility-location/io';
import { times } from '../support/lists.js';
import { DATA_FOLDER, NO_DATA } from '../support/published.js';
import { seeded } from '../support/random.js';
import { startTable } from '../support/table.js';
import { toPbf, toXml } from './osm-files.js';

const COPIES = process.env.COPIES?.split(',').map(Number) ?? [1, 10, 100];
const PLACES = 100_000;
const IDS_APART = 1e10;

async function cpuSeconds(work) {
  const start = process.cpuUsage();
  const result = await work();
  const { user, system } = process.cpuUsage(start);
  return [(user + system) / 1e6, result];
}

async function measure(file) {
  const bytes = readFileSync(file);
  const [reading, { data: network }] = await cpuSeconds(() => readNetwork(bytes));
  const megabytes = process.resourceUsage().maxRSS / 1000;
  const random = seeded(1);
  const clients = times(PLACES, () => {
    const { lat, lon } = random.pick(network.nodes);
    return { lat: lat + random.real(-0.002, 0.002), lon: lon + random.real(-0.002, 0.002) };
  });
  // This is refused for its facility's index, once the problem has been checked and packed.
  const [checking, error] = await cpuSeconds(() =>
    evaluate({ clients, network }, [-1]).catch((thrown) => thrown),
  );
  if (error.path !== 'open[0]') throw error;
  return { reading, megabytes, checking, nodes: network.nodes.length, edges: network.edges.length };
}

function andorra() {
  const xml = gunzipSync(readFileSync(join(DATA_FOLDER, 'osm/andorra.osm.gz'))).toString();
  const all = (text, pattern) => [...text.matchAll(pattern)];
  return {
    nodes: all(xml, /<node id="(\d+)" lat="(.+?)" lon="(.+?)"/g).map((match) => match.map(Number)),
    ways: all(xml, /<way id="(\d+)"(.*?)<\/way>/gs).map(([, id, body]) => ({
      id: Number(id),
      nodes: all(body, /ref="(\d+)"/g).map(([, ref]) => Number(ref)),
      tags: Object.fromEntries(all(body, /k="(.*?)" v="(.*?)"/g).map((match) => match.slice(1))),
    })),
  };
}

/** One copy, in rows of ten, with a road to the copy before it. */
function shifted({ nodes, ways }, copy) {
  const [shift, north, east] = [copy * IDS_APART, 0.25 * Math.floor(copy / 10), 0.4 * (copy % 10)];
  const [hub] = ways.find(({ tags }) => tags.highway === 'primary').nodes;
  const link = { id: 1, nodes: [hub, copy ? hub - IDS_APART : hub], tags: { highway: 'primary' } };
  return {
    nodes: nodes.map(([, id, lat, lon]) => ({ id: id + shift, lat: lat + north, lon: lon + east })),
    ways: [link, ...ways].map((way) => ({
      ...way,
      id: way.id + shift,
      nodes: way.nodes.map((id) => id + shift),
    })),
  };
}

/** Both formats allow their parts to be joined end to end. */
const FORMATS = {
  PBF: (extract) => toPbf(extract),
  'Gzipped XML': (extract, isFirst, isLast) => {
    const xml = toXml(extract);
    const [start, end] = [xml.indexOf('<node'), xml.indexOf('</osm>')];
    return gzipSync(xml.slice(isFirst ? 0 : start, isLast ? undefined : end));
  },
};

function report(folder) {
  const original = andorra();
  const print = startTable({
    Format: 11,
    Andorras: 0,
    File: 8,
    'Road nodes': 0,
    Edges: 9,
    Reading: 0,
    'Peak memory': 0,
    'Checking 100,000 places': 0,
  });
  for (const [format, write] of Object.entries(FORMATS)) {
    for (const copies of COPIES) {
      const file = join(folder, `${format} ${copies}`);
      for (let copy = 0; copy < copies; copy++)
        appendFileSync(file, write(shifted(original, copy), copy === 0, copy === copies - 1));
      const run = JSON.parse(execFileSync(process.execPath, [process.argv[1], file]));
      print(
        format,
        String(copies),
        `${(statSync(file).size / 1e6).toFixed(1)} MB`,
        ...[run.nodes, run.edges].map((count) => count.toLocaleString('en')),
        `${run.reading.toFixed(1)} s`,
        `${Math.round(run.megabytes)} MB`,
        `${run.checking.toFixed(1)} s`,
      );
    }
  }
}

if (process.argv[2]) {
  console.log(JSON.stringify(await measure(process.argv[2])));
} else if (DATA_FOLDER) {
  const folder = mkdtempSync(join(tmpdir(), 'facility-location-'));
  try {
    report(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
} else {
  console.log(`Roads were skipped: ${NO_DATA}.`);
}
