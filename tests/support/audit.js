// Checks of a plan and a certificate against the model, written apart from the package's `verify`.
import assert from 'node:assert/strict';
import { sumWithoutLargest } from './brute-force.js';
import { ascending, sum } from './lists.js';
import { modulesFor } from './model.js';

const ROUNDING = 1e-9;

export function assertClose(actual, expected, what, tolerance = ROUNDING) {
  const close = Math.abs(actual - expected) <= tolerance * Math.abs(expected);
  assert(
    actual === expected || (close && expected < Infinity),
    `${what}: ${actual} != ${expected}`,
  );
}

export function assertAtMost(value, limit, what, tolerance = ROUNDING) {
  assert(value <= limit + tolerance * Math.abs(limit), `${what}: ${value} > ${limit}`);
}

export function assertSameEvents(actual, expected) {
  const steps = (events) =>
    events.map(({ type, facility = '-', client = '-' }) => `${type} ${facility} ${client}`);
  assert.deepEqual(steps(actual), steps(expected));
  actual.forEach(({ time }, at) => assertClose(time, expected[at].time, `time of event ${at}`));
}

export const openIndices = (plan) => plan.open.map(({ index }) => index);

/** The facilities that serve each client. */
export const servers = ({ assignment, backups }) =>
  assignment.map((first, client) => (first === null ? [] : [first, ...(backups?.[client] ?? [])]));

function auditOpenSet({ facilities, minFacilities, maxFacilities }, open) {
  assert.deepEqual(open, [...new Set(open)].sort(ascending), 'open sites repeat or are unsorted');
  assert(open.length >= minFacilities && open.length <= maxFacilities, `${open.length} sites open`);
  for (const { index, status } of facilities) {
    if (status === 'candidate') continue;
    assert.equal(open.includes(index), status === 'required', `site ${index} is ${status}`);
  }
}

/** Asserts that the plan is feasible, and that each figure in it is right. */
export function auditPlan(model, plan) {
  const open = openIndices(plan);
  auditOpenSet(model, open);
  const served = servers(plan);
  const unserved = model.clients.filter(({ index }) => served[index].length === 0);
  assert.deepEqual(
    plan.unserved,
    unserved.map(({ index }) => index),
  );
  const penalties = unserved.map(({ demand, penalty }) => (demand > 0 ? penalty : 0));
  const penalty = sumWithoutLargest(penalties, model.outliers);
  assert(penalty < Infinity, 'a client that must be served is not');

  let [opening, service] = [0, 0];
  for (const { index, demand, connections, rate, distance } of model.clients) {
    const sites = served[index];
    if (sites.length === 0) continue;
    const usable = new Set(sites.filter((site) => open.includes(site) && rate[site] < Infinity));
    assert.equal(usable.size, sites.length, `client ${index} uses a site that it cannot`);
    if (demand > 0) assert.equal(sites.length, connections, `connections of client ${index}`);
    assertClose(plan.distance[index], distance[sites[0]], `distance of client ${index}`);
    service += demand * sum(sites.map((site) => rate[site]));
  }
  for (const site of plan.open) {
    const facility = model.facilities[site.index];
    const users = model.clients.filter(({ index }) => served[index].includes(site.index));
    const load = sum(users.map(({ demand }) => demand));
    assert.equal(site.clients, users.length, `clients of site ${site.index}`);
    assertClose(site.demand, load, `load of site ${site.index}`);
    assert.equal(site.modules, modulesFor(load, facility), `modules of site ${site.index}`);
    opening += site.modules * facility.openingCost;
  }
  assertClose(plan.breakdown.opening, opening, 'opening cost');
  assertClose(plan.breakdown.transport + plan.breakdown.handling, service, 'service cost');
  assertClose(plan.breakdown.penalty, penalty, 'penalties');
  assertClose(plan.cost, opening + service + penalty, 'cost');
}

/** Asserts that the plan is sound and that nothing claimed for it contradicts `optimum`. */
export function auditSolution(model, solution, optimum, tolerance = 1e-11) {
  const { cost, lowerBound, certificate, guarantee, status, targetGap } = solution;
  auditPlan(model, solution);
  assertAtMost(optimum, cost, 'optimum against cost', tolerance);
  assertAtMost(lowerBound, optimum, 'lower bound against optimum', tolerance);
  assertAtMost(certificate.bound, lowerBound, 'certificate against lower bound', 0);
  assertClose(solution.gap, cost === 0 ? 0 : (cost - lowerBound) / cost, 'gap');
  if (guarantee !== null) assertAtMost(cost, guarantee * optimum, 'cost against guarantee');
  if (status === 'optimal') {
    assertAtMost(cost * (1 - targetGap), optimum, 'a plan called optimal', tolerance);
    assertAtMost(solution.gap, targetGap + 1e-11, 'gap of a plan called optimal');
  }
}
