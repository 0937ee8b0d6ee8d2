// The two formats that list every cost. Their costs already cover a client's whole demand.
import { type DetailedWarning, warningWith } from '../../errors.ts';
import type { Facility, Problem } from '../../types.ts';
import { counted } from '../../wording.ts';
import { Tokens } from './tokens.ts';

export const UFLLIB_TITLE = /^\s*FILE\s*:.*/i;

function readSizes(tokens: Tokens): [facilities: number, clients: number] {
  const facilities = tokens.whole('the number of facilities', 1);
  const clients = tokens.whole('the number of clients', 1);
  tokens.expect(facilities * clients);
  return [facilities, clients];
}

/** NaN for the word "capacity", which stands where one file serves for several capacities. */
function readCapacity(tokens: Tokens, facility: number): number {
  const what = `the capacity of facility ${facility + 1}`;
  const word = tokens.word(what);
  if (word.toLowerCase() === 'capacity') return NaN;
  if (Number(word) >= 0) return Number(word);
  throw tokens.mustBe(what, 'a number, or the word capacity', { type: 'number', min: 0 });
}

/** Files made for the uncapacitated problem put 0 for every capacity. */
function addCapacities(
  facilities: Facility[],
  limits: number[],
  warnings: DetailedWarning[],
): void {
  if (limits.some((limit) => limit > 0)) {
    limits.forEach((limit, at) => {
      if (!Number.isNaN(limit)) facilities[at].capacity = limit;
    });
  }
  const count = limits.filter(Number.isNaN).length;
  if (count === 0) return;
  const message = `The file has the word "capacity" in place of a number for ${counted(count, 'facility')}. Give the number as the problem's capacity.`;
  warnings.push(warningWith('MISSING_VALUE', message, { reason: 'capacityLeftOpen', count }));
}

/** The solver multiplies a distance by the demand, so a cost for no demand cannot be kept. */
function costPerUnit(tokens: Tokens, what: string, demand: number): number {
  const cost = tokens.amount(what);
  if (demand > 0 || cost === 0) return cost && cost / demand;
  const rule = '0, as its demand is. Without the capacities option, demands are not read';
  throw tokens.mustBe(what, rule, { type: 'number', min: 0, max: 0 });
}

/** `facilities clients`; `capacity openingCost` for each; each client's demand and costs. */
export function readOrLibrary(
  text: string,
  warnings: DetailedWarning[],
  capacities: boolean,
): Problem {
  const tokens = new Tokens(text, 'OR-Library');
  const [facilityCount, clientCount] = readSizes(tokens);
  const limits: number[] = [];
  const facilities = Array.from({ length: facilityCount }, (_, at): Facility => {
    limits.push(readCapacity(tokens, at));
    return { openingCost: tokens.amount(`the opening cost of facility ${at + 1}`) };
  });
  const distances = new Float64Array(clientCount * facilityCount);
  const clients = Array.from({ length: clientCount }, (_, client) => {
    const demand = tokens.amount(`the demand of client ${client + 1}`);
    const what = `a cost of client ${client + 1}`;
    for (let at = 0; at < facilityCount; at++) {
      distances[client * facilityCount + at] = costPerUnit(tokens, what, capacities ? demand : 1);
    }
    return capacities ? { demand } : {};
  });
  tokens.end();
  if (capacities) addCapacities(facilities, limits, warnings);
  else if (limits.some((limit) => limit > 0)) {
    const message =
      'The capacities in the file are not used: this is its uncapacitated problem. To read them, set the option capacities: true.';
    warnings.push(warningWith('UNUSED_CAPACITY', message, { reason: 'unusedCapacities' }));
  }
  return { clients, facilities, distances };
}

/** A `FILE:` line; `facilities clients 0`; each facility's number, opening cost and costs. */
export function readUflLib(text: string): Problem {
  const tokens = new Tokens(text, 'UflLib', UFLLIB_TITLE.exec(text)?.[0].length);
  const [facilityCount, clientCount] = readSizes(tokens);
  tokens.whole('the third number of the heading', 0, 0);
  const distances = new Float64Array(clientCount * facilityCount);
  const facilities = Array.from({ length: facilityCount }, (_, at) => {
    tokens.whole(`the number that starts the row of facility ${at + 1}`, at + 1, at + 1);
    const openingCost = tokens.amount(`the opening cost of facility ${at + 1}`);
    const what = `a cost of facility ${at + 1}`;
    for (let client = 0; client < clientCount; client++) {
      distances[client * facilityCount + at] = tokens.amount(what);
    }
    return { openingCost };
  });
  tokens.end();
  return { clients: Array.from({ length: clientCount }, () => ({})), facilities, distances };
}
