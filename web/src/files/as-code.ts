/** The open scenario as a program that uses the package. */
import { solverOptions, type Model } from '../model/problem.ts';

/** More values than this would make a program too long to paste. */
const INLINE_LIMIT = 3000;

function literal(value: unknown, indent: string): string {
  const inner = `${indent}  `;
  const lines = (items: string[]): string =>
    `\n${items.map((item) => `${inner}${item},\n`).join('')}${indent}`;
  if (Array.isArray(value)) {
    if (value.every((item) => typeof item !== 'object' || item === null)) {
      return `[${value.map((item) => JSON.stringify(item)).join(', ')}]`;
    }
    return `[${lines(value.map((item) => literal(item, inner)))}]`;
  }
  if (value === Infinity) return 'Infinity';
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  const entries = Object.entries(value).filter(([, item]) => item !== undefined);
  const fields = entries.map(([key, item]) => {
    const name = /^[a-z]\w*$/i.test(key) ? key : `[${JSON.stringify(key)}]`;
    return `${name}: ${literal(item, inner)}`;
  });
  const isFlat = entries.every(([, item]) => typeof item !== 'object' || item === null);
  return isFlat ? `{ ${fields.join(', ')} }` : `{${lines(fields)}}`;
}

export function fitsInCode({ problem, clients, sites }: Model): boolean {
  const { facilities = [], links = [], network, distances } = problem;
  const cells = distances ? (clients.length * sites.length) / 4 : 0;
  const roads = (network?.edges.length ?? 0) + (network?.nodes?.length ?? 0);
  const rows = clients.length + facilities.length + links.length + roads;
  return rows + cells <= INLINE_LIMIT;
}

export function asCode(model: Model): string {
  const setUp = fitsInCode(model)
    ? `import { solve } from 'facility-location';

const problem = ${literal(model.problem, '')};`
    : `import { readFile } from 'node:fs/promises';
import { solve } from 'facility-location';
import { readProblem } from 'facility-location/io';

const { data: problem } = await readProblem(await readFile('problem.json'));`;
  return `${setUp}

const solution = await solve(problem, ${literal(solverOptions(model.inputs.settings, model.ranksByTrip), '')});
console.log(solution.status, solution.${model.problem.objective ? 'objective' : 'cost'});
console.log(solution.open.map((site) => site.id));
`;
}
