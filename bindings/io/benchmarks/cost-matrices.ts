// The two formats that list every cost. Their costs already cover a client's whole demand.
import { type DetailedWarning, warningWith } from '../../errors.ts';
import type { Facility, Problem } from '../../types.ts';
import { Tokens } from './tokens.ts';

export const UFLLIB_TITLE = /^\s*FILE\s*:.*/i;

function readSizes(tokens: Tokens): [facilities: number, clients: number] {
  const facilities = tokens.whole('the number of facilities', 1);
  const clients = tokens.whole('the number of clients', 1);
  tokens.expect(facilities * clients);
  return [facilities, clients];
}

function problemOf(facilities: Facility[], distances: Float64Array): Problem {
  const clients = Array.from({ length: distances.length / facilities.length }, () => ({}));
  return { clients, facilities, distances };
}

/** `facilities clients`; `capacity openingCost` for each; each client's demand and costs. */
export function readOrLibrary(text: string, warnings: DetailedWarning[]): Problem {
  const tokens = new Tokens(text, 'OR-Library');
  const [facilityCount, clientCount] = readSizes(tokens);
  let hasCapacities = false;
  const facilities = Array.from({ length: facilityCount }, (_, at) => {
    const what = `the capacity of facility ${at + 1}`;
    const word = tokens.word(what);
    const capacity = word.toLowerCase() === 'capacity' ? 0 : Number(word);
    if (!(capacity >= 0))
      throw tokens.mustBe(what, 'a number, or the word capacity', { type: 'number', min: 0 });
    hasCapacities ||= capacity > 0;
    return { openingCost: tokens.amount(`the opening cost of facility ${at + 1}`) };
  });
  const distances = new Float64Array(clientCount * facilityCount);
  for (let client = 0; client < clientCount; client++) {
    tokens.amount(`the demand of client ${client + 1}`);
    const what = `a cost of client ${client + 1}`;
    for (let at = 0; at < facilityCount; at++) {
      distances[client * facilityCount + at] = tokens.amount(what);
    }
  }
  tokens.end();
  if (hasCapacities) {
    const message = 'The capacities in the file are not used: this is its uncapacitated problem.';
    warnings.push(warningWith('UNUSED_CAPACITY', message, { reason: 'unusedCapacities' }));
  }
  return problemOf(facilities, distances);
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
  return problemOf(facilities, distances);
}
