// Checks of a plan and a certificate against the model, written apart from the package's `verify`.
import assert from 'node:assert/strict';
import { sumWithoutLargest } from './brute-force.js';
import { ascending, sum } from './lists.js';
import { fills, fits, modulesFor } from './model.js';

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

/** For each client, its connections as [facility, demand]. */
function connectionsOf({ clients, splitDemand }, plan) {
  assert.equal('flows' in plan, splitDemand, 'flows are there just with splitDemand');
  if (!splitDemand)
    return servers(plan).map((sites, client) =>
      sites.map((site) => [site, clients[client].demand]),
    );
  const flows = clients.map(() => []);
  for (const { client, facility, demand } of plan.flows) flows[client].push([facility, demand]);
  flows.forEach((own, client) => {
    const amounts = own.map(([, amount]) => amount);
    assert.equal(plan.assignment[client], own[0]?.[0] ?? null, `assignment of client ${client}`);
    assert.deepEqual(amounts, amounts.toSorted(ascending).reverse(), `order of client ${client}`);
    assertAtMost(sum(amounts), clients[client].demand, `flows of client ${client}`, 1e-12);
    if (clients[client].demand > 0) assert(!amounts.some((amount) => amount <= 0), 'empty flow');
  });
  return flows;
}

function penaltyOf({ demand, penalty }, connections) {
  const share = 1 - sum(connections.map(([, amount]) => amount)) / demand;
  return share > 1e-12 ? share * penalty : 0;
}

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
  const flows = connectionsOf(model, plan);
  const served = flows.map((own) => own.map(([site]) => site));
  const unserved = model.clients.filter(({ index }) => served[index].length === 0);
  assert.deepEqual(
    plan.unserved,
    unserved.map(({ index }) => index),
  );
  const penalties = model.clients.map((client) => penaltyOf(client, flows[client.index]));
  const penalty = sumWithoutLargest(penalties, model.outliers);
  assert(penalty < Infinity, 'a client that must be served is not');

  let [opening, service] = [0, 0];
  for (const { index, demand, connections, rate, distance } of model.clients) {
    const sites = served[index];
    if (sites.length === 0) continue;
    const usable = new Set(sites.filter((site) => open.includes(site) && rate[site] < Infinity));
    assert.equal(usable.size, sites.length, `client ${index} uses a site that it cannot`);
    if (demand > 0 && !model.splitDemand)
      assert.equal(sites.length, connections, `connections of client ${index}`);
    assertClose(plan.distance[index], distance[sites[0]], `distance of client ${index}`);
    service += sum(flows[index].map(([site, amount]) => amount * rate[site]));
  }
  for (const site of plan.open) {
    const facility = model.facilities[site.index];
    const users = flows.flat().filter(([index]) => index === site.index);
    const load = sum(users.map(([, amount]) => amount));
    assert.equal(site.clients, users.length, `clients of site ${site.index}`);
    assertClose(site.demand, load, `load of site ${site.index}`);
    assert.equal(site.modules, modulesFor(load, facility), `modules of site ${site.index}`);
    assert(fits(load, facility) && fills(load, facility), `site ${site.index} has load ${load}`);
    if (facility.capacity === Infinity) assert(!('utilisation' in site), 'a stray utilisation');
    else assertClose(site.utilisation, load && load / facility.capacity, 'utilisation');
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
