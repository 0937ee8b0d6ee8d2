/** Group g holds the positions `members[start[g] .. start[g + 1])`, ascending. */
export interface Grouping {
  start: Int32Array;
  members: Int32Array;
}

/** Groups the positions of `keys` by their value, which is below `groups`. */
export function groupBy(keys: ArrayLike<number>, groups: number): Grouping {
  const start = new Int32Array(groups + 1);
  for (let at = 0; at < keys.length; at++) start[keys[at] + 1]++;
  for (let group = 0; group < groups; group++) start[group + 1] += start[group];
  const next = start.slice();
  const members = new Int32Array(keys.length);
  for (let at = 0; at < keys.length; at++) members[next[keys[at]]++] = at;
  return { start, members };
}
