// The cases that each get a process of their own, so that peak memory is theirs alone.
import { paperInstance } from '../support/paper-instance.js';
import { atFixedDensity, cities, dearerSites, equalCosts, skewedDemands } from './instances.js';

// Chosen so that about 500 of the world's places open.
const CITY_OPENING_COST = 4e8;

/** By name, so that a child process can be told which to build. */
export const BUILDERS = {
  generator: (clients, sites) => paperInstance(clients, sites, 1),
  dearer: (clients, sites, factor) => dearerSites(paperInstance(clients, sites, 1), factor),
  equal: (clients, sites) => equalCosts(clients, sites, 1),
  skewed: (clients, sites) => skewedDemands(clients, sites, 1),
  spreadGenerator: (clients, sites) => atFixedDensity(paperInstance(clients, sites, 1)),
  spreadEqual: (clients, sites) => atFixedDensity(equalCosts(clients, sites, 1)),
  world: () => ({ ...cities(), openingCost: CITY_OPENING_COST }),
  ownSites: (clients, p) => ({
    clients: paperInstance(clients, 0, 1).clients,
    minFacilities: p,
    maxFacilities: p,
  }),
};
