/** Reads one table of a draft, with the extra columns that it is found to have. */
import type { Link, Place } from 'facility-location';
import type { LinksResult, ReadOptions } from 'facility-location/io';
import { fileWords } from '../wording/index.ts';
import { readInBackground, type Outcome, type Watch } from './background.ts';
import { guessExtras, SITE_EXTRAS, TOWN_EXTRAS, type Extra, type Extras } from './extras.ts';
import { areMostlyTowns } from './town-names.ts';

export interface Upload {
  file: File;
  options: ReadOptions;
  /** As the person chose them. */
  extras?: Extras;
}

export type Row = Place & Partial<Record<Extra | 'name', string>>;

/** What a reader made of a table. With a fault there are at most its headers. */
export type Reading<T = object> = Partial<LinksResult<T[]>> & { fault?: string; extras?: Extras };

const SNIFFED_BYTES = 1000;

type Read = Outcome<'readClients' | 'readFacilities'>;

const asReading = <T>(read: Outcome<'readClients' | 'readFacilities' | 'readLinks'>): Reading<T> =>
  ('fault' in read
    ? { fault: fileWords(read.fault), headers: read.fault.headers }
    : read) as Reading<T>;

async function guessesFor(
  read: Read,
  { options, extras }: Upload,
  forSites: boolean,
  mayBeTowns: boolean,
): Promise<Extras> {
  const { headers = [], columns = {} } = 'fault' in read ? read.fault : read;
  const position = { ...columns, ...options.columns };
  const isPlaced = position.lat || position.lon || position.x || position.y || position.node;
  const wantsTowns = extras?.town === undefined ? mayBeTowns && !isPlaced : extras.town !== null;
  const guesses = guessExtras(
    headers.filter((header) => header !== options.columns?.status),
    [...(wantsTowns ? TOWN_EXTRAS : []), ...(forSites ? SITE_EXTRAS : [])],
  );
  // With no other column left that could say where a place is, its name may be its town's.
  const used = [...Object.values(columns), ...Object.values(guesses)];
  if (
    wantsTowns &&
    !guesses.town &&
    'data' in read &&
    headers.every((header) => used.includes(header))
  ) {
    const field = columns.name ? 'name' : 'id';
    if (await areMostlyTowns(read.data.map((place) => `${place[field]}`)))
      guesses.town = columns[field];
  }
  return guesses;
}

/** Whether the reader found no column that it knows, or more cells than the one header has. */
function isBareList(read: Read): boolean {
  const details = 'fault' in read ? read.fault.details : undefined;
  if (details?.reason === 'rowTooLong') return details.width === 1 && details.delimiter === ',';
  return details?.reason === 'unknownHeaders' && details.headers.length <= 2;
}

/** A town on each line, perhaps with a comma and its state, and perhaps under no header. */
async function asBareList({ file, options }: Upload, read: Read): Promise<Upload | undefined> {
  if (Object.keys(options).length > 0 || !isBareList(read)) return undefined;
  const start = await file.slice(0, SNIFFED_BYTES).text();
  if (/[\t;\d\0]/.test(start)) return undefined;
  const lines = start.trim().split(/[\r\n]+/);
  const { town } = guessExtras([lines[0]], ['town']);
  if (!town && !(await areMostlyTowns(lines))) return undefined;
  const whole = { delimiter: '\t', columns: { id: null } };
  return town
    ? { file, options: whole, extras: { town } }
    : { file, options: { ...whole, headerRow: 0 }, extras: { town: 'Column 1' } };
}

/** `mayBeTowns` is false where distances by id make positions needless. */
export async function readPlaces(
  upload: Upload,
  reader: 'readClients' | 'readFacilities',
  mayBeTowns: boolean,
  watch: Watch,
): Promise<Reading<Row>> {
  const forSites = reader === 'readFacilities';
  const options = { ...upload.options, ...(forSites && { capacities: true }) };
  const first = await readInBackground(reader, upload.file, options, watch);
  const list = mayBeTowns && !upload.extras && (await asBareList(upload, first));
  if (list) return readPlaces(list, reader, true, watch);
  const extras = { ...(await guessesFor(first, upload, forSites, mayBeTowns)), ...upload.extras };
  if (!extras.town) extras.region = extras.country = undefined;
  const chosen = Object.entries(extras).filter((entry): entry is [string, string] => !!entry[1]);
  if (chosen.length === 0) return { ...asReading(first), extras };

  const unplaced = extras.town ? { lat: null, lon: null, x: null, y: null } : {};
  const again = {
    ...options,
    columns: { ...options.columns, ...unplaced },
    properties: Object.fromEntries(chosen),
  };
  const reading = asReading<Row>(await readInBackground(reader, upload.file, again, watch));
  // A town's name is the position that the reader misses.
  const warnings = reading.warnings?.flatMap((warning) => {
    const { details } = warning;
    if (!extras.town || details?.reason !== 'unknownColumns') return warning;
    const lacking = details.lacking.filter((field) => field !== 'position');
    return lacking.length > 0 ? { ...warning, details: { ...details, lacking } } : [];
  });
  return { ...reading, warnings, extras };
}

export async function readDistances(
  { file, options }: Upload,
  places: Pick<ReadOptions, 'clients' | 'facilities'>,
  watch: Watch,
): Promise<Reading<Link>> {
  return asReading(
    await readInBackground('readLinks', file, { ...options, ...places, capacities: true }, watch),
  );
}
