// The colour of a road is that of the site that serves it.
import { evaluate } from 'facility-location';
import { expect, test } from 'vitest';
import { NO_SITE, RoadGraph, territories } from '../../web/src/model/road-graph.ts';
import { times } from '../support/lists.js';

const street = (more) => ({
  edges: times(5, (at) => ({ from: at, to: `${at + 1}`, length: 1 })),
  nodes: times(6, (id) => ({ id, lat: 0, lon: id / 1000 })),
  ...more,
});

async function sitesAlong(network, capacity, radius = Infinity) {
  const clients = [0, 1, 2, 5].map((node) => ({ node }));
  const facilities = [{ node: 0, capacity }, { node: 5 }];
  const graph = new RoadGraph(network);
  const siteAt = territories(
    graph,
    await evaluate({ clients, facilities, network }, [0, 1]),
    radius,
  );
  return times(6, (node) => siteAt[graph.nodeAt(node)]);
}

test.each([
  ['the nearest', [street()], [0, 0, 0, 1, 1, 1]],
  ['the nearest that can get there', [street({ directed: true })], [0, 0, 0, 0, 0, 1]],
  ['none beyond the radius', [street(), undefined, 1], [0, 0, NO_SITE, NO_SITE, 1, 1]],
  ["its customers', where the nearest is full", [street(), 1], [0, 1, 1, 1, 1, 1]],
])('%s', async (_, given, sites) => expect(await sitesAlong(...given)).toEqual(sites));
