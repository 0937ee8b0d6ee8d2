import type { Point } from './projection.ts';
import { SITE_COLOUR_COUNT } from './theme.ts';

/** Above this many open sites the quadratic search below would be felt. */
const CAREFUL_LIMIT = 3000;

/**
 * A colour number for each open site. Sites keep the colours they had, and a new one takes the
 * colour whose nearest user is farthest away, so that neighbours differ.
 */
export function colourSites(
  open: number[],
  pointOf: (site: number) => Point,
  earlier: ReadonlyMap<number, number> = new Map(),
): Map<number, number> {
  if (open.length > CAREFUL_LIMIT) {
    return new Map(open.map((site) => [site, site % SITE_COLOUR_COUNT]));
  }
  const colours = new Map<number, number>();
  const placed: { point: Point; colour: number }[] = [];
  const place = (site: number, colour: number): void => {
    colours.set(site, colour);
    placed.push({ point: pointOf(site), colour });
  };
  for (const site of open) {
    const kept = earlier.get(site);
    if (kept !== undefined) place(site, kept);
  }
  for (const site of open.filter((candidate) => !colours.has(candidate))) {
    const [x, y] = pointOf(site);
    const nearest = new Array<number>(SITE_COLOUR_COUNT).fill(Infinity);
    for (const { point, colour } of placed) {
      nearest[colour] = Math.min(nearest[colour], (point[0] - x) ** 2 + (point[1] - y) ** 2);
    }
    const farthest = nearest.indexOf(Math.max(...nearest));
    place(site, farthest >= 0 ? farthest : placed.length % SITE_COLOUR_COUNT);
  }
  return colours;
}
