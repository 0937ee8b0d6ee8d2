// Makes a plan's placed sites facilities of the problem, so that every other check covers them.
import type { PointGeometry } from '../engine-types.ts';
import { type Fields, isRecord } from '../input/checks.ts';
import { REQUIRED } from '../input/facilities.ts';
import { COORDINATE, LATITUDE, LONGITUDE, numberUnder } from '../input/numbers.ts';
import type { PackedProblem } from '../input/problem.ts';
import type { Faults } from './faults.ts';

const AXES = {
  plane: [
    ['x', COORDINATE],
    ['y', COORDINATE],
  ],
  sphere: [
    ['lon', LONGITUDE],
    ['lat', LATITUDE],
  ],
} as const;

/** Sites that are not well formed are left out, so that using one is a fault too. */
export function withPlaced(
  packed: PackedProblem,
  { placed }: Fields,
  faults: Faults,
): PackedProblem {
  const { model, anywhere } = packed;
  if (anywhere ? !Array.isArray(placed) : placed !== undefined)
    faults.wrong('placed', placed, anywhere ? 'an array' : 'missing');
  if (!anywhere || !Array.isArray(placed)) return packed;
  const points = model.geometry as PointGeometry;
  const [xs, ys] = AXES[points.kind].map(([axis, rule]) =>
    Array.from(placed, (site: unknown, at) => {
      const value = isRecord(site) ? site[axis] : undefined;
      const number = numberUnder(rule, value);
      if (Number.isNaN(number)) faults.wrong(`placed[${at}].${axis}`, value, rule.text);
      return number;
    }),
  );
  if (xs.includes(NaN) || ys.includes(NaN)) return packed;
  const extended = (listed: Iterable<number>, added: number | number[]): Float64Array =>
    Float64Array.from([...listed, ...(Array.isArray(added) ? added : xs.map(() => added))]);
  return {
    ...packed,
    model: {
      ...model,
      geometry: {
        ...points,
        facilityX: extended(points.facilityX, xs),
        facilityY: extended(points.facilityY, ys),
      },
      openingCost: extended(model.openingCost, model.newSiteCost),
      unitCost: extended(model.unitCost, 0),
      moduleSize: extended(model.moduleSize, Infinity),
      capacity: extended(model.capacity, Infinity),
      minLoad: extended(model.minLoad, 0),
      status: new Uint8Array(extended(model.status, REQUIRED)),
    },
  };
}
