// Checks that what an INFEASIBLE error says of loads is true of the model.
import assert from 'node:assert/strict';
import { assertAtMost, assertClose } from './audit.js';
import { ascending, sum } from './lists.js';
import { fits } from './model.js';

const withIds = (places, { ids }) => ids.map((id) => places.find((place) => place.id === id));
const total = (places, field) => sum(places.map((place) => place[field]));
const reaches = (client, site) => client.rate[site.index] < Infinity;
const isOwed = ({ demand, penalty }) => demand > 0 && penalty === Infinity;

const CHECKS = {
  clientsTooLarge(details, { clients, outliers, splitDemand }, usable) {
    assert(!splitDemand && details.count > outliers, 'they could be split or left out');
    withIds(clients, details).forEach((client, at) => {
      const inReach = usable.filter((site) => reaches(client, site)).map((site) => site.capacity);
      const capacity = inReach.sort(ascending).at(-client.connections) ?? 0;
      assert(isOwed(client) && !fits(client.demand, { capacity }), `client ${client.index} fits`);
      assert.deepEqual([details.demands[at], details.largest[at]], [client.demand, capacity]);
    });
  },
  overloaded(details, { clients, facilities, outliers }, usable) {
    const [senders, sites] = [
      withIds(clients, details.clients),
      withIds(facilities, details.facilities),
    ];
    assert(senders.every(isOwed), 'a client need not be served');
    const forced = senders.map((client) => {
      const elsewhere = usable.filter((site) => !sites.includes(site) && reaches(client, site));
      return client.demand * Math.max(0, client.connections - elsewhere.length);
    });
    const least = sum(forced.sort(ascending).slice(0, Math.max(0, forced.length - outliers)));
    assertAtMost(details.load, least, 'the load that they must send');
    assertClose(details.capacity, total(sites, 'capacity'), 'capacity');
    assert(details.load > details.capacity, 'the load fits');
  },
  underloaded(details, { clients, facilities }, usable, open) {
    const sites = withIds(facilities, details.facilities);
    const mustOpen = ({ index, status }) => (open ? open.includes(index) : status === 'required');
    assert(sites.every(mustOpen), 'a site may stay closed');
    const most = clients.map((client) => {
      const inReach = sites.filter((site) => reaches(client, site));
      return client.demand * Math.min(client.connections, inReach.length);
    });
    assertAtMost(sum(most), details.load, 'the load that they can get');
    assertClose(details.minLoad, total(sites, 'minLoad'), 'minLoad');
    assert(details.minLoad > details.load, 'the load is enough');
  },
};

/** `open` is the set that was evaluated, if any. */
export function auditInfeasibility(model, { code, details }, open) {
  assert.equal(code, 'INFEASIBLE', details.reason);
  const usable = model.facilities.filter(({ index, status }) =>
    open ? open.includes(index) : status !== 'forbidden',
  );
  CHECKS[details.reason]?.(details, model, usable, open);
}
