// The public benchmark files in FACILITY_LOCATION_DATA, and their values from its optima.tsv.
import { readClients, readFacilities, readLinks, readProblem } from 'facility-location/io';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

export const DATA_FOLDER = process.env.FACILITY_LOCATION_DATA;
export const NO_DATA = 'FACILITY_LOCATION_DATA is not set';

const contents = (file) => readFileSync(join(DATA_FOLDER, file));

export function publishedInstances() {
  if (!DATA_FOLDER) return [];
  const [, ...lines] = contents('optima.tsv').toString().trimEnd().split(/\r?\n/);
  return lines.map((line) => {
    const [file, , , value, kind, problem, count] = line.split('\t');
    const p = count ? Number(count) : undefined;
    const roundedDown = problem.includes('rounded DOWN');
    const stem = file.replace(/\.(txt|tsp)$|\/SF_.*/, '');
    const name = `${stem}${p ? ` p=${p}` : ''}${roundedDown ? ' floor' : ''}`;
    // Decimals are published rounded or cut short, so the last digit may be off by one.
    const decimals = value.split('.')[1]?.length;
    const precision = (decimals ? 10 ** -Math.min(decimals, 3) : 0) + 1e-11 * value;
    return { name, file, value: Number(value), precision, kind, p, roundedDown };
  });
}

async function sanFrancisco(linkFile) {
  const read = async (reader, file, columns) => (await reader(contents(file), { columns })).data;
  return {
    clients: await read(readClients, 'spopt-sf/SF_demand_205_centroid_uniform_weight.csv', {
      id: 'NAME',
      demand: 'POP2000',
    }),
    facilities: await read(readFacilities, 'spopt-sf/SF_store_site_16_longlat.csv', { id: 'NAME' }),
    links: await read(readLinks, linkFile, { client: 'DestinationName', facility: 'name' }),
  };
}

/** The instance as its file states it. TSPLIB files give coordinates. */
export async function loadInstance({ file, p }) {
  const problem = file.startsWith('spopt-sf')
    ? await sanFrancisco(file)
    : (await readProblem(contents(file))).data;
  return p ? { ...problem, minFacilities: p, maxFacilities: p } : problem;
}
