import { givenOf } from '../../details/build.ts';
import { type DetailedWarning, warningWith } from '../../errors.ts';
import { checkSize } from '../../input/checks.ts';
import { LIMITS } from '../../limits.ts';
import type { Client, Problem } from '../../types.ts';
import { show } from '../../wording.ts';
import { badFile, unsupported } from '../faults.ts';
import { Tokens } from './tokens.ts';

export const TSPLIB_KEYWORD = /^[ \t]*(DIMENSION[ \t]*:|NODE_COORD_SECTION)/im;

function keyword(heading: string, name: string): string | undefined {
  return new RegExp(`^[ \\t]*${name}[ \\t]*:(.*)`, 'im').exec(heading)?.[1].trim();
}

function readDimension(heading: string): number {
  const given = keyword(heading, 'DIMENSION');
  const count = Number(given);
  if (!Number.isInteger(count) || count < 1) {
    throw badFile(
      `The DIMENSION of the TSPLIB file is ${show(given)}, but must be a count of nodes.`,
      { reason: 'badDimension', given: givenOf(given) },
    );
  }
  checkSize('clients', count, LIMITS.clients, 'entries');
  return count;
}

/** A vehicle routing file's DEMAND_SECTION, and its CAPACITY for every site. */
function withLoads(text: string, heading: string, clients: Client[]): Problem {
  const section = /^[ \t]*DEMAND_SECTION[ \t]*:?/im.exec(text);
  if (section) {
    const tokens = new Tokens(text, 'TSPLIB', section.index + section[0].length);
    const waiting = new Map(clients.map((client) => [client.id, client]));
    while (waiting.size > 0) {
      const id = tokens.whole('the number of a node in DEMAND_SECTION', 0);
      const client = waiting.get(id);
      if (!client)
        throw tokens.fault(`node ${id} is unknown or listed twice`, { reason: 'repeatedNode' });
      client.demand = tokens.amount(`the demand of node ${id}`);
      waiting.delete(id);
    }
  }
  const limit = /^[ \t]*CAPACITY[ \t]*:/im.exec(heading);
  if (!limit) return { clients };
  const tokens = new Tokens(text, 'TSPLIB', limit.index + limit[0].length);
  return { clients, capacity: tokens.amount('the CAPACITY') };
}

/** Each node of NODE_COORD_SECTION is a client. Distances are Euclidean and unrounded. */
export function readTsplib(
  text: string,
  warnings: DetailedWarning[],
  capacities: boolean,
): Problem {
  const section = /^[ \t]*NODE_COORD_SECTION[ \t]*:?/im.exec(text);
  if (!section)
    throw unsupported('The TSPLIB file has no NODE_COORD_SECTION: only coordinates are read.', {
      reason: 'noCoordinateSection',
    });
  const heading = text.slice(0, section.index);
  const metric = keyword(heading, 'EDGE_WEIGHT_TYPE')?.toUpperCase() ?? 'EUC_2D';
  if (metric.endsWith('3D')) {
    throw unsupported(`The TSPLIB file is ${show(metric)}, but only two dimensions are read.`, {
      reason: 'threeDimensions',
      metric,
    });
  }
  if (metric !== 'EUC_2D' && metric !== 'CEIL_2D') {
    const message = `The file's EDGE_WEIGHT_TYPE, ${show(metric)}, is not used: distances are Euclidean in x and y.`;
    warnings.push(warningWith('UNUSED_SECTION', message, { reason: 'unusedMetric', metric }));
  }

  const count = readDimension(heading);
  const tokens = new Tokens(text, 'TSPLIB', section.index + section[0].length);
  tokens.expect(3 * count);
  const seen = new Set<number>();
  const clients = Array.from({ length: count }, (_, at) => {
    const id = tokens.whole(`the number of node ${at + 1} of ${count}`, 0);
    if (seen.has(id)) throw tokens.fault(`node ${id} is listed twice`, { reason: 'repeatedNode' });
    seen.add(id);
    return { id, x: tokens.number(`x of node ${id}`), y: tokens.number(`y of node ${id}`) };
  });

  const rest = text.slice(tokens.position);
  if (!/^\s*(EOF\s*$|\w+_SECTION)/i.test(rest)) tokens.end();
  for (const [name] of `${heading}${rest}`.matchAll(/(?<=^[ \t]{0,9})\w{1,40}_SECTION/gim)) {
    const isDemand = /^DEMAND_SECTION$/i.test(name);
    if (isDemand && capacities) continue;
    const remedy = isDemand ? ' To read it, set the option capacities: true.' : '';
    const message = `The file's ${name} is not used.${remedy}`;
    warnings.push(
      warningWith('UNUSED_SECTION', message, { reason: 'unusedSection', section: name }),
    );
  }
  return capacities ? withLoads(text, heading, clients) : { clients };
}
