// The named algorithms and their variants, written for plainness: every step works out each
// facility's next event from scratch. A result is { events, open, servers, cost }.
import { atMost } from './algorithm1.js';
import { sumWithoutLargest } from './brute-force.js';
import { ascending, sum } from './lists.js';
import { modulesFor } from './model.js';

// The rate up to which a client that has all its connections still makes offers.
const LEVEL_ONCE_CONNECTED = {
  greedy: () => 0,
  jms: (client) => client.rate[client.sites[0]],
  'jain-vazirani': (client) => client.level,
};

/** The first time at which `rising` clients offer `owed`, and one of them has reached the site. */
function timePaid(site, owed, rising) {
  const reaching = rising.toSorted((a, b) => ascending(a.rate[site], b.rate[site]));
  let [cost, demand, time] = [owed, 0, Infinity];
  for (const client of reaching) {
    cost += client.demand * client.rate[site];
    demand += client.demand;
    time = Math.min(time, cost / demand);
  }
  return time;
}

/** One run. `openingCosts` is Infinity for a site that may not open. Null if it gets stuck. */
function run(model, openingCosts, algorithm) {
  const clients = model.clients
    .filter(({ demand }) => demand > 0)
    .map((client) => ({
      ...client,
      rate: model.facilities.map((s) => client.rate[s.index] + s.openingCost / s.moduleSize),
      limit: client.penalty / (client.demand * client.connections),
      sites: [],
      level: null,
    }));
  const open = model.facilities.filter((s) => s.status === 'required').map((s) => s.index);
  const events = open.map((facility) => ({ type: 'open', time: 0, facility }));
  const rising = () => clients.filter(({ level }) => level === null);
  const connected = (client) => client.sites.length === client.connections;
  const standingLevel = (client) =>
    connected(client) ? LEVEL_ONCE_CONNECTED[algorithm](client) : client.level;
  let now = 0;

  function nextTimeAt(site, active, stopped) {
    if (openingCosts[site] === Infinity && !open.includes(site)) return Infinity;
    const suitors = active.filter(({ sites }) => !sites.includes(site));
    if (open.includes(site)) return Math.min(...suitors.map(({ rate }) => rate[site]));
    const standing = stopped.map(
      (client) => client.demand * Math.max(0, standingLevel(client) - client.rate[site]),
    );
    const owed = Math.max(0, openingCosts[site] - sum(standing));
    return Math.max(now, timePaid(site, owed, suitors));
  }

  function admit(facility) {
    const joins = (client) =>
      !connected(client) &&
      !client.sites.includes(facility) &&
      atMost(client.rate[facility], client.level ?? now);
    const switches = (client) =>
      algorithm === 'jms' && connected(client) && client.rate[facility] < standingLevel(client);
    const surplus = rising()
      .filter((client) => joins(client) && client.sites.length + 1 === client.connections)
      .sort((a, b) => ascending(a.rate[facility], b.rate[facility]))
      .slice(rising().length - model.outliers);
    for (const client of clients) {
      const step = { time: now, facility, client: client.index };
      if (switches(client)) {
        client.sites = [facility];
        events.push({ type: 'switch', ...step });
      } else if (joins(client) && !surplus.includes(client)) {
        client.sites.push(facility);
        if (connected(client)) client.level ??= now;
        events.push({ type: 'connect', ...step });
      }
    }
  }

  while (rising().length > model.outliers) {
    const [active, stopped] = [rising(), clients.filter(({ level }) => level !== null)];
    const due = model.facilities.map(({ index }) => nextTimeAt(index, active, stopped));
    now = Math.min(...due, ...active.map(({ limit }) => limit));
    if (now === Infinity) return null;
    const facility = due.findIndex((time) => atMost(time, now));
    if (facility === -1) {
      const client = rising().find(({ limit }) => atMost(limit, now));
      client.level = client.limit;
      events.push({ type: 'stop', time: now, client: client.index });
      continue;
    }
    if (!open.includes(facility)) {
      open.push(facility);
      events.push({ type: 'open', time: now, facility });
    }
    admit(facility);
  }
  for (const client of clients) if (!connected(client)) client.sites = [];
  return { events, open, clients };
}

/** Keeps sites in opening order unless a client pays for both it and an earlier one. */
function cleanUp({ open, clients }, required) {
  const pays = (client, site) => !atMost(client.level, client.rate[site]);
  const kept = [];
  for (const site of open) {
    const clash = (other) => clients.some((client) => pays(client, site) && pays(client, other));
    if (required.includes(site) || !kept.some(clash)) kept.push(site);
  }
  for (const { rate, sites } of clients) {
    if (kept.every((site) => rate[site] === Infinity)) kept.push(sites[0]);
  }
  for (const client of clients) {
    const { rate, distance } = client;
    const order = (a, b) =>
      ascending(rate[a], rate[b]) || ascending(distance[a], distance[b]) || a - b;
    client.sites = [kept.toSorted(order)[0]];
  }
}

function runAndPrice(model, openingCosts, algorithm) {
  const result = run(model, openingCosts, algorithm);
  if (result === null) return null;
  const required = model.facilities.filter((s) => s.status === 'required').map((s) => s.index);
  if (algorithm === 'jain-vazirani') cleanUp(result, required);

  const servers = model.clients.map(
    ({ index }) => result.clients.find((client) => client.index === index)?.sites ?? [],
  );
  const open = [...new Set([...required, ...servers.flat()])].sort(ascending);
  const siteCosts = open.map((site) => {
    const users = model.clients.filter(({ index }) => servers[index].includes(site));
    const facility = model.facilities[site];
    const modules = modulesFor(sum(users.map(({ demand }) => demand)), facility);
    return modules * facility.openingCost + sum(users.map((c) => c.demand * c.rate[site]));
  });
  const penalties = result.clients.filter((c) => c.sites.length === 0).map((c) => c.penalty);
  const cost = sum(siteCosts) + sumWithoutLargest(penalties, model.outliers);
  return { events: result.events, opened: result.open, open, servers, cost };
}

/** Parametric pruning: guess the dearest site, make it free, and drop the dearer ones. */
function bestGuess(model, openingCosts) {
  const unpruned = runAndPrice(model, openingCosts, 'greedy');
  if (unpruned === null || unpruned.opened.length === 0) return unpruned;

  const having = (status) => model.facilities.filter((site) => site.status === status);
  const guesses = having('candidate').sort((a, b) => a.openingCost - b.openingCost);
  if (having('required').length > 0) guesses.unshift({ index: null, openingCost: -1 });
  let [best, bestCost] = [null, Infinity];
  for (const { index, openingCost } of guesses) {
    const pruned = openingCosts.map((cost, site) =>
      site === index ? 0 : cost > openingCost ? Infinity : cost,
    );
    const result = runAndPrice(model, pruned, 'greedy');
    if (result === null) continue;
    // Runs are compared before idle sites close, and the guess counts even if it never opened.
    const idle = model.facilities.filter(
      (site) =>
        (site.index === index || result.opened.includes(site.index)) &&
        !result.open.includes(site.index),
    );
    const cost = result.cost + sum(idle.map((site) => site.openingCost));
    if (!atMost(bestCost, cost)) [best, bestCost] = [result, cost];
  }
  return best;
}

export function simulate(model, algorithm = 'greedy') {
  const openingCosts = model.facilities.map(({ openingCost, status }) =>
    status === 'forbidden' ? Infinity : openingCost,
  );
  if (model.outliers > 0) return bestGuess(model, openingCosts);
  return runAndPrice(model, openingCosts, algorithm);
}
