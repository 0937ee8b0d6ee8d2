import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { ROOT } from './paths.js';

/** The licences of the npm packages and C++ libraries whose code is copied into dist. */
export function notices(packages) {
  const read = (path) => readFileSync(resolve(ROOT, path), 'utf8').trim();
  const sections = packages.map((name) => `${name}\n\n${read(`node_modules/${name}/LICENSE`)}`);
  return `${[...sections, read('scripts/engine-notices.txt')].join('\n\n----\n\n')}\n`;
}
