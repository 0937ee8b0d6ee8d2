// MORE_SEEDS=20 runs each seeded test on twenty times as many instances.
const MULTIPLE = Number(process.env.MORE_SEEDS ?? 1);

/** Checks `count` generated problems. A failure names its seed, and a small one its problem. */
export function forSeeds(count, generate, check) {
  for (let seed = 0; seed < count * MULTIPLE; seed++) {
    const problem = generate(seed);
    try {
      check(problem, seed);
    } catch (error) {
      const text = JSON.stringify(problem);
      error.message += `\nSeed ${seed}${text.length < 4000 ? `: ${text}` : ''}`;
      throw error;
    }
  }
}
