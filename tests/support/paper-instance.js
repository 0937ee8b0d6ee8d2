import { seeded } from './random.js';

/**
 * The generator of Mahdian, Markakis, Saberi and Vazirani, Section 4: points on a 10000 x 10000
 * grid, and opening costs from 0 to 9999.
 */
export function paperInstance(clientCount, facilityCount, seed) {
  const random = seeded(seed);
  const column = (length) => Float64Array.from({ length }, () => random.integer(0, 9999));
  return {
    clients: { x: column(clientCount), y: column(clientCount) },
    facilities: {
      x: column(facilityCount),
      y: column(facilityCount),
      openingCost: column(facilityCount),
    },
  };
}
