/** Names from other tools that no count of typing slips would lead to ours. */
const SYNONYMS = new Map([
  ['customers', 'clients'],
  ['sites', 'facilities'],
  ['candidates', 'facilities'],
  ['warehouses', 'facilities'],
  ['matrix', 'distances'],
  ['costs', 'distances'],
  ['edges', 'network'],
  ['p', 'maxFacilities'],
  ['k', 'maxFacilities'],
  ['radius', 'maxDistance'],
  ['timeout', 'timeLimitMs'],
  ['weight', 'demand'],
  ['cost', 'openingCost'],
  ['fixedcost', 'openingCost'],
  ['required', 'status'],
  ['forbidden', 'status'],
  ['cap', 'capacity'],
  ['capacities', 'capacity'],
  ['split', 'splitDemand'],
  ['latitude', 'lat'],
  ['longitude', 'lon'],
  ['lng', 'lon'],
  ['long', 'lon'],
]);

/** Such as `maxCapacity` and `min_throughput`, once made plain. */
const LOAD_LIMIT = /^(max|min)(?:imum)?(?:capacity|load|throughput|demand|weight|volume)$/;

function synonymOf(name: string): string | undefined {
  const side = LOAD_LIMIT.exec(name)?.[1];
  return side ? (side === 'max' ? 'capacity' : 'minLoad') : SYNONYMS.get(name);
}

const LONGEST_COMPARED = 40;

export const plain = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, '');
const sorted = (name: string): string => [...name].sort().join('');

function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, at) => at);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) {
      next.push(Math.min(next[j] + 1, row[j + 1] + 1, row[j] + (a[i] === b[j] ? 0 : 1)));
    }
    row = next;
  }
  return row[b.length];
}

/** Undefined if none is near: within a slip in every three letters, or a part of it. */
export function nearestName(name: string, known: readonly string[]): string | undefined {
  const typed = plain(name.slice(0, LONGEST_COMPARED));
  const synonym = synonymOf(typed);
  if (synonym && known.includes(synonym)) return synonym;
  const distances = known.map(plain).map((other) => {
    const distance = editDistance(typed, other);
    const [short, long] = typed.length < other.length ? [typed, other] : [other, typed];
    const isSlip =
      3 * distance <= long.length || (distance === 2 && sorted(typed) === sorted(other));
    return isSlip || (short.length > 2 && long.includes(short)) ? distance : Infinity;
  });
  const least = Math.min(...distances);
  return least < Infinity ? known[distances.indexOf(least)] : undefined;
}

/** Whether `name` was very likely meant as `field`. */
export function resembles(name: string, field: string): boolean {
  const [typed, wanted] = [plain(name), field.toLowerCase()];
  if (typed === wanted || synonymOf(typed) === field) return true;
  const couldBeSlip = wanted.length > 5 && Math.abs(typed.length - wanted.length) <= 1;
  return couldBeSlip && typed[0] === wanted[0] && editDistance(typed, wanted) <= 1;
}
