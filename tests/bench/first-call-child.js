// Times the first two solves of a new process, and prints them as JSON. Started by first-call.js.
import { solve } from 'facility-location';
import { paperInstance } from '../support/paper-instance.js';

const problem = paperInstance(...JSON.parse(process.argv[2]), 1);
const times = [];
for (let call = 0; call < 2; call++) {
  const start = performance.now();
  await solve(problem);
  times.push(performance.now() - start);
}
console.log(JSON.stringify(times));
