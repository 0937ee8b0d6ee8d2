// What the default solver must reach on each family of public instances.

const optimum = ({ cost }, { value, precision }) => cost <= value + precision;
const proven = (run, instance) => optimum(run, instance) && run.status === 'optimal';
const within = (share, { cost }, { value }) => cost <= value * (1 + share);

/** Each goal is judged on a run with its own time limit. `share` of the instances must meet it. */
export const TARGETS = [
  {
    title: 'orlib-uncap, euclid, galvao-raggi, bilde-krarup, kmedian, uniform, MO, MP, MQ',
    names: /^(orlib-uncap|euclid|galvao-raggi|bilde-krarup|kmedian|uniform|m-star\/M[OPQ])/,
    goals: [{ text: 'optimum proven in 2 s', timeLimitMs: 2000, met: proven }],
  },
  {
    title: 'gap-a, gap-c, chess, fpp11, MR, Koerkel-Ghosh 250',
    names: /^(gap-|chess|fpp11|m-star\/MR|koerkel-ghosh\/g.250)/,
    goals: [{ text: 'optimum found in 5 s', timeLimitMs: 5000, met: optimum }],
  },
  {
    title: 'Koerkel-Ghosh 500 and 750',
    names: /^koerkel-ghosh\/g.(500|750)/,
    goals: [
      {
        text: 'within 0.01% in 10 s',
        timeLimitMs: 10_000,
        met: (run, instance) => within(1e-4, run, instance),
      },
    ],
  },
  {
    title: 'orlib-pmed',
    names: /^orlib-pmed/,
    goals: [
      { text: 'optimum found in 2 s', timeLimitMs: 2000, met: optimum },
      { text: '90% proven in 10 s', timeLimitMs: 10_000, met: proven, share: 0.9 },
    ],
  },
  {
    title: 'fl1400 and pcb3038, p = 10, 50, 100',
    names: /^tsplib\/(fl1400|pcb3038) p=(10|50|100)\b/,
    gap: 1e-4,
    goals: [
      {
        text: 'within 0.05%, gap <= 0.5%, in 10 s',
        timeLimitMs: 10_000,
        met: (run, instance) => within(5e-4, run, instance) && run.gap <= 5e-3,
      },
    ],
  },
  {
    title: 'spopt-sf, p = 4',
    names: /^spopt-sf/,
    goals: [{ text: 'optimum proven', timeLimitMs: 10_000, met: proven }],
  },
];
