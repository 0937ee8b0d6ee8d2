/** Two instances from the paper of Mahdian, Markakis, Saberi and Vazirani. */
import type { Dataset } from '../model/scenario.ts';

const GRID_SIZE = 10_000;

/** The largest size in the paper's experiments: uniform points, opening costs below 10,000. */
export function randomGrid(): Dataset {
  // Lehmer's generator with a fixed seed, so that everyone sees the same grid.
  let state = 2001;
  const draw = (): number => (state = (state * 48_271) % 2_147_483_647) % GRID_SIZE;
  return {
    clients: Array.from({ length: 400 }, (_, j) => ({ id: `City ${j + 1}`, x: draw(), y: draw() })),
    facilities: Array.from({ length: 150 }, (_, i) => ({
      id: `Site ${i + 1}`,
      x: draw(),
      y: draw(),
      openingCost: draw(),
    })),
    unit: 'units',
  };
}

/** An optimum of the factor-revealing program (3) for k = 10, scaled by 5490 to whole numbers. */
const HUB_COST = 2226;
const SPOKES = [
  { alpha: 510, toHub: 210 },
  { alpha: 560, toHub: 160 },
  { alpha: 640, toHub: 80 },
  { alpha: 720, toHub: 0 },
  { alpha: 840, toHub: 120 },
  { alpha: 984, toHub: 264 },
  { alpha: 1164, toHub: 510 },
  { alpha: 1360, toHub: 640 },
  { alpha: 1360, toHub: 640 },
  { alpha: 1360, toHub: 640 },
];

/**
 * Theorem 3 as a star of roads: each client lies between the hub and a free site of its own.
 * The hub costs 1 more than the clients ever offer at once, so the greedy never opens it.
 */
export function worstCase(): Dataset {
  const along = (spoke: number, length: number): { x: number; y: number } => {
    const angle = (2 * Math.PI * ((spoke * 3) % SPOKES.length)) / SPOKES.length;
    return { x: Math.round(length * Math.cos(angle)), y: Math.round(length * Math.sin(angle)) };
  };
  const client = (spoke: number): string => `Customer ${spoke + 1}`;
  const site = (spoke: number): string => `Free site ${spoke + 1}`;
  return {
    clients: SPOKES.map(({ toHub }, j) => ({ id: client(j), ...along(j, toHub) })),
    facilities: [
      ...SPOKES.map(({ alpha, toHub }, j) => ({
        id: site(j),
        ...along(j, toHub + alpha),
        openingCost: 0,
      })),
      { id: 'Hub', x: 0, y: 0, openingCost: HUB_COST + 1 },
    ],
    network: {
      edges: SPOKES.flatMap(({ alpha, toHub }, j) => [
        { from: 'Hub', to: client(j), length: toHub },
        { from: client(j), to: site(j), length: alpha },
      ]),
    },
    unit: 'units',
  };
}
