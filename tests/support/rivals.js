// Solves one problem by several of the engine's routes, and holds each to what the others found.
import assert from 'node:assert/strict';
import { loadSolver, verify } from 'facility-location';
import { assertAtMost, assertClose, auditPlan, openIndices } from './audit.js';
import { range, times } from './lists.js';
import { toModel } from './model.js';

const solver = await loadSolver();
const FIRST_LIMIT_MS = 250;
const LAST_LIMIT_MS = 64_000;
// Of a client and a site. Past this many, the rival gets only the sites near the plan's.
const MOST_LINKS = 3.5e5;
const NEIGHBOURS = 5;

/** `{ phases }` with a `solution` or an `error`. A phase that repeats is listed once. */
export function run(problem, options) {
  const phases = [];
  const onProgress = ({ phase }) => phase === phases.at(-1) || phases.push(phase);
  try {
    return { phases, solution: solver.solve(problem, { ...options, onProgress }) };
  } catch (error) {
    if (error.code !== 'INFEASIBLE' && error.code !== 'NO_PLAN_FOUND') throw error;
    return { phases, error };
  }
}

/** Runs again with more time until `farEnough`, so that a slow machine only takes longer. */
export function runUntil(problem, options, farEnough = ({ solution }) => solution.lowerBound > 0) {
  for (let timeLimitMs = options.timeLimitMs ?? FIRST_LIMIT_MS; ; timeLimitMs *= 4) {
    const outcome = run(problem, { ...options, timeLimitMs });
    const { solution, error } = outcome;
    if (error?.code === 'INFEASIBLE' || solution?.status === 'optimal') return outcome;
    if (solution && farEnough(outcome)) return outcome;
    assert(timeLimitMs < LAST_LIMIT_MS, `the solve got no further than ${outcome.phases}`);
  }
}

/** The lists begin with the greedy, or with a cover where that breaks maxFacilities. */
export const leftTheLists = ({ phases }) => phases[0] === 'search' || phases[0] === 'bound';

const withoutPosition = (place) => {
  const rest = { ...place };
  for (const field of ['x', 'y', 'lat', 'lon', 'node']) delete rest[field];
  return rest;
};

/** The problem as links, which are always solved by the lists. Undefined if they are too many. */
export function asLinks({ problem, distance }, sites = range(problem.facilities.length)) {
  const { maxDistance = Infinity } = problem;
  const links = [];
  for (let client = 0; client < problem.clients.length; client++) {
    for (let facility = 0; facility < sites.length; facility++) {
      const length = distance(client, sites[facility]);
      if (length < Infinity && length <= maxDistance)
        links.push({ client, facility, distance: length });
    }
    // The first tenth of the clients show how many there will be.
    const share = Math.max(0.1, (client + 1) / problem.clients.length);
    if (links.length > share * MOST_LINKS) return undefined;
  }
  return {
    ...problem,
    distances: undefined,
    network: undefined,
    clients: problem.clients.map(withoutPosition),
    facilities: sites.map((site) => withoutPosition(problem.facilities[site])),
    links,
  };
}

/** The open sites, and for each the few whose distances to some clients are most like its own. */
function sitesAround({ problem, distance, random }, open) {
  const probes = times(12, () => random.integer(0, problem.clients.length - 1));
  const near = open.flatMap((centre) => {
    const apart = problem.facilities.map((_, site) =>
      probes.reduce(
        (total, client) =>
          total + (Math.abs(distance(client, site) - distance(client, centre)) || 0),
        0,
      ),
    );
    return range(apart.length)
      .sort((a, b) => apart[a] - apart[b])
      .slice(0, NEIGHBOURS);
  });
  const anySite = () => random.integer(0, problem.facilities.length - 1);
  const anywhere = times(open.length > 0 ? NEIGHBOURS : 10 * NEIGHBOURS, anySite);
  const required = range(problem.facilities.length).filter(
    (site) => problem.facilities[site].status === 'required',
  );
  return [...new Set([...open, ...required, ...near, ...anywhere])];
}

function assertVerified(problem, solution) {
  const verdict = verify(problem, solution);
  assert.deepEqual(verdict.faults, []);
  assertClose(verdict.cost, solution.cost, 'verified cost');
  assertAtMost(solution.certificate.bound, verdict.certifiedBound, 'verified bound');
}

/** Audits against a model of the plan's own sites, since one of every pair would take seconds. */
function audit({ problem, distance }, solution) {
  const model = toModel({ ...problem, clients: [{}], distances: [[]] });
  const open = openIndices(solution);
  const narrow = toModel({
    ...problem,
    facilities: open.map((site) => problem.facilities[site]),
    distances: problem.clients.map((_, client) => open.map((site) => distance(client, site))),
  });
  const bySite = (values) => Object.fromEntries(open.map((site, at) => [site, values[at]]));
  const clients = narrow.clients.map((client) => ({
    ...client,
    rate: bySite(client.rate),
    distance: bySite(client.distance),
  }));
  auditPlan({ ...model, clients }, solution);
}

/** Asserts that `outcomes` and a solve on the lists are each sound, and contradict no other. */
export function assertAgreement(instance, outcomes) {
  const { problem } = instance;
  const plansOf = (list) => list.map(({ solution }) => solution).filter(Boolean);
  for (const solution of plansOf(outcomes)) assertVerified(problem, solution);

  const options = { gap: 1e-4, timeLimitMs: FIRST_LIMIT_MS };
  const whole = asLinks(instance);
  const last = plansOf(outcomes).at(-1);
  const links = whole ?? asLinks(instance, sitesAround(instance, last ? openIndices(last) : []));
  const rival = run(links, options);
  assert(!leftTheLists(rival), 'the rival left the lists');
  if (rival.solution) assertVerified(links, rival.solution);

  // With fewer sites, the rival's plan is one for the whole, but its bound is not.
  const claims = whole ? [...outcomes, rival] : outcomes;
  const plans = plansOf([...outcomes, rival]);
  for (const solution of plansOf(claims)) {
    audit(instance, solution);
    for (const { cost } of plans) assertAtMost(solution.lowerBound, cost, 'a bound against a plan');
  }
  const refusals = claims.filter(({ error }) => error?.code === 'INFEASIBLE');
  if (refusals.length > 0)
    assert.equal(plans.length, 0, `a plan, despite: ${refusals[0].error.message}`);
}
