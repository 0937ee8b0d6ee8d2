import { expect, test } from 'vitest';
import { installedTarball, runScript } from '../packaging/consumer.js';
import { PAGES, samples } from './markdown.js';

const { project } = installedTarball();

test.each(PAGES.flatMap((page) => samples(page, 'js')))(
  'the sample at $page line $line runs as shown',
  async ({ code, output }) => {
    const { stdout, stderr } = await runScript(project, code);
    expect(stderr).toBe('');
    if (output !== undefined) expect(stdout).toBe(output);
  },
);

test('no sample escapes this test under another name for its language', () => {
  const others = ['javascript', 'mjs', 'ts', 'typescript'];
  expect(PAGES.flatMap((page) => others.flatMap((name) => samples(page, name)))).toEqual([]);
});
