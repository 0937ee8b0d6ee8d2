// Saved answers of routing services, as matrices with a row for each origin. No route becomes null.
import { warningWith } from '../../errors.ts';
import { type Fields, isRecord } from '../../input/checks.ts';
import { counted, show } from '../../wording.ts';
import { badFile } from '../faults.ts';
import type { Grid, LonLat, Reading, Row } from '../input/grid.ts';
import { checkFileSize } from '../limits.ts';
import { looksNumeric, NO_VALUE } from '../tables/number-text.ts';
import { googleDistanceMatrix, googleRoutes } from './google.ts';
import { isHeadedByOptions } from './layout.ts';
import {
  arranged,
  cells,
  fieldsOf,
  isRows,
  malformed,
  type Measure,
  type Offer,
} from './offers.ts';

const TABLE_KEYS = { distance: ['distances'], time: ['durations', 'times'] };
const ORIGIN_KEYS = ['sources', 'origins', 'origin_addresses', 'originAddresses'];
const DESTINATION_KEYS = [
  'destinations',
  'targets',
  'destination_addresses',
  'destinationAddresses',
];

const isFigure = (cell: unknown): boolean =>
  typeof cell === 'string'
    ? looksNumeric(cell) || NO_VALUE.test(cell)
    : cell === null || typeof cell === 'number';
const isNumbers = (value: unknown): value is Row[] =>
  isRows(value) && value.every((row) => row.every(isFigure));
/** OSRM, openrouteservice, GraphHopper, and Valhalla's concise form. */
function tables(json: Fields): Offer {
  const offer: Offer = {};
  for (const measure of ['distance', 'time'] as const) {
    const key = TABLE_KEYS[measure].find((each) => isRows(json[each]));
    if (key) offer[measure] = [key, () => json[key] as Row[]];
  }
  // GraphHopper's weights, its default, are its own blend of time and distance.
  const { weights } = json;
  return !offer.distance && !offer.time && isNumbers(weights)
    ? { distance: ['weights', () => weights] }
    : offer;
}

function valhalla(matrix: unknown): Offer {
  if (!Array.isArray(matrix)) return tables(fieldsOf(matrix));
  const rows = isRows(matrix) ? matrix : arranged(matrix, 'from_index', 'to_index');
  return cells(
    rows,
    { distance: ['distance'], time: ['time', 'duration'] },
    (cell, key) => cell[key] ?? null,
  );
}

/** Each service has its own way to say that the whole request failed. */
function refuseFailure(json: Fields): void {
  const { code, status, error, message, error_message: explanation } = json;
  const word = [code, status].find(
    (each) => typeof each === 'string' && !/^(ok|finished|success)$/i.test(each),
  );
  const hasData = Object.entries(json).some(
    ([key, value]) => key !== 'hints' && Array.isArray(value) && typeof value[0] === 'object',
  );
  const words = [word, error, fieldsOf(error).message, message, explanation].filter(
    (each) => typeof each === 'string',
  );
  const isLoneRecord = Object.values(json).some((value) => typeof value === 'number') && !error;
  if (
    words.length === 0 ||
    hasData ||
    isLoneRecord ||
    (!error && Object.values(json).some(isRecord))
  )
    return;
  const said = words.join(': ').slice(0, 200);
  throw badFile(`The file holds no distances, but a service's report: ${JSON.stringify(said)}.`, {
    reason: 'failedRequest',
    status: said,
  });
}

function offerOf(json: Fields | unknown[], reading: Reading): Offer | undefined {
  if (Array.isArray(json)) {
    if (isRecord(fieldsOf(json[0]).error)) refuseFailure(fieldsOf(json[0]));
    const isElement = (cell: unknown): boolean =>
      'originIndex' in fieldsOf(cell) || 'destinationIndex' in fieldsOf(cell);
    const isGoogle = (cell: unknown): boolean =>
      ['condition', 'distanceMeters', 'staticDuration'].some((key) => key in fieldsOf(cell)) ||
      typeof fieldsOf(cell).duration === 'string';
    return json.some(isElement) && json.some(isGoogle) ? googleRoutes(json, reading) : undefined;
  }
  if ('sources_to_targets' in json) return valhalla(json.sources_to_targets);
  if (Array.isArray(json.rows) && 'elements' in fieldsOf(json.rows[0]))
    return googleDistanceMatrix(json.rows, reading);
  if (isRecord(json.solution)) return offerOf({ ...json.solution, solution: undefined }, reading);
  const offer = tables(json);
  const rows = (offer.distance ?? offer.time)?.[1]();
  if (!rows) refuseFailure(json);
  // Rows under a key may also be a table with headers, or a matrix with labels and an empty corner.
  const isMarked =
    ['code', 'info', 'hints', 'metadata', ...ORIGIN_KEYS].some((key) => key in json) || offer.time;
  return isNumbers(rows) &&
    (isMarked || (typeof rows[0][0] === 'number' && !reading.options.layout))
    ? offer
    : undefined;
}

/** Such as `{ "Alder": { "North": { "distance": 4, "duration": 9 } } }`, put as Valhalla would. */
function withKeysAsNames(json: Fields | unknown[]): Fields | unknown[] {
  const isRoute = (cell: unknown): boolean =>
    ['distance', 'time', 'duration'].some((key) => typeof fieldsOf(cell)[key] === 'number');
  const rows = Array.isArray(json) ? [] : Object.values(json);
  if (!rows.every(isRecord) || !rows.some((row) => Object.values(row).some(isRoute))) return json;
  const targets = [...new Set(rows.flatMap(Object.keys))];
  checkFileSize(rows.length * targets.length, 'cells', 'cell');
  const matrix = rows.map((row) => targets.map((target) => row[target]));
  return { sources: Object.keys(json), targets, sources_to_targets: matrix };
}

function placesOf(json: Fields, keys: string[]): [names?: string[], positions?: LonLat[]] {
  const list =
    keys
      .map((key) => json[key])
      .find(Array.isArray)
      ?.flat() ?? [];
  if (list.length === 0) return [];
  if (list.every((name) => typeof name === 'string')) return [list];
  const positions = list
    .map(fieldsOf)
    .map(({ location, lon, lat }) => (Array.isArray(location) ? location : [lon, lat]));
  return [undefined, positions.flat().every(Number.isFinite) ? (positions as LonLat[]) : undefined];
}

function choose(offer: Offer, { options, warnings }: Reading): [key: string, rows: Row[]] {
  const first = offer.distance ?? offer.time;
  if (!first) throw malformed('sources_to_targets');
  const { measure } = options;
  const chosen = measure ? offer[measure] : first;
  if (!chosen) {
    throw badFile(
      `The answer has only ${show(first[0])}, and no ${measure}. Leave out the measure option, or ask the service for both.`,
      {
        reason: 'missingMeasure',
        path: 'options.measure',
        measure: measure as Measure,
        key: first[0],
      },
    );
  }
  if (!measure && offer.distance && offer.time) {
    const [key, other] = [offer.distance[0], offer.time[0]];
    const message = `The answer's ${show(key)} was read, and not its ${show(other)}. Set the measure option to 'time' or 'distance' to choose.`;
    warnings.push(
      warningWith('AMBIGUOUS_COLUMN', message, { reason: 'guessedMeasure', key, other }),
    );
  }
  return [chosen[0], chosen[1]()];
}

/** Undefined if the JSON is no such answer, or the caller has said how to read it as a table. */
export function routingGrid(given: Fields | unknown[], reading: Reading): Grid | undefined {
  if (isHeadedByOptions(reading.options)) return undefined;
  const json = withKeysAsNames(given);
  const offer = offerOf(json, reading);
  if (!offer) return undefined;
  const [key, rows] = choose(offer, reading);
  if (rows[0].length === 0 || rows.some(({ length }) => length !== rows[0].length))
    throw malformed(key);
  checkFileSize(rows.length, 'rows', 'row');
  const estimated = fieldsOf(json).fallback_speed_cells;
  if (Array.isArray(estimated) && estimated.length > 0) {
    const count = estimated.length;
    const message = `The service found no route for ${counted(count, 'pair')}, and gave an estimate by straight line, which was read.`;
    reading.warnings.push(
      warningWith('ESTIMATED_DISTANCES', message, { reason: 'estimatedDistances', count }),
    );
  }
  const [origins, destinations] = [ORIGIN_KEYS, DESTINATION_KEYS].map((keys) =>
    placesOf(fieldsOf(json), keys),
  );
  return {
    rows,
    rowNoun: 'row',
    answer: { key, names: [origins[0], destinations[0]], positions: [origins[1], destinations[1]] },
  };
}
