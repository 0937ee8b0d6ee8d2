// How reading time grows with the rows, and how soon oversized files are refused.
import { FILE_LIMITS, readClients, readLinks } from 'facility-location/io';
import { zipSync } from 'fflate';
import { startTable } from '../support/table.js';

const SIZES = [250_000, 500_000, 1_000_000];
const RUNS = 3;

const spread = (row, step) => (((row * step) % 1) * 10 + 40).toFixed(5);
const place = (row) => [`c${row}`, spread(row, 0.618034), spread(row, 0.414214), row % 997];
const german = (cell) => `"${String(cell).replace('.', ',')}"`;

const FILES = {
  'Clients, plain': [readClients, 'id,lat,lon,demand', (row) => place(row).join()],
  'Clients, quoted with decimal commas': [
    readClients,
    'id;x;y;demand',
    (row) => place(row).map(german).join(';'),
  ],
  'Links, long': [
    readLinks,
    'client,facility,km',
    (row) => `c${Math.floor(row / 100)},f${row % 100},${spread(row, 0.618034)}`,
  ],
};

async function seconds(work) {
  const times = [];
  for (let run = 0; run < RUNS; run++) {
    const start = performance.now();
    await work();
    times.push((performance.now() - start) / 1000);
  }
  return Math.min(...times);
}

const sizeHeadings = SIZES.map((size) => [`${size.toLocaleString('en')} rows`, 0]);
const printGrowth = startTable({
  CSV: 35,
  ...Object.fromEntries(sizeHeadings),
  'Time for 4 times the rows': 0,
});
for (const [name, [read, header, line]] of Object.entries(FILES)) {
  const times = [];
  for (const size of SIZES) {
    const bytes = Buffer.from(
      [header, ...Array.from({ length: size }, (_, row) => line(row))].join('\n'),
    );
    times.push(await seconds(() => read(bytes)));
  }
  printGrowth(
    name,
    ...times.map((time) => `${time.toFixed(2)} s`),
    `${(times.at(-1) / times[0]).toFixed(1)} times`,
  );
}

const OVERSIZED = {
  'Too many bytes': new Uint8Array(FILE_LIMITS.bytes + 1),
  'Too many rows': Buffer.from(`x,y\n${'1,2\n'.repeat(FILE_LIMITS.rows)}`),
  'A workbook that unpacks hugely': zipSync({
    'xl/workbook.xml': new Uint8Array(FILE_LIMITS.unpackedBytes + 1),
  }),
};

console.log();
const printRefusal = startTable({ File: 35, Answer: 9, After: 7 });
for (const [name, bytes] of Object.entries(OVERSIZED)) {
  let code;
  const time = await seconds(() => readClients(bytes).catch((error) => ({ code } = error)));
  printRefusal(name, code, `${(time * 1000).toFixed(1)} ms`);
}
