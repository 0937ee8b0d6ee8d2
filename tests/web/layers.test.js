import { ESLint } from 'eslint';
import { expect, test } from 'vitest';
import { ROOT } from '../../scripts/paths.js';

const eslint = new ESLint({ cwd: ROOT });

async function brokenRules(folder, code) {
  const [{ messages }] = await eslint.lintText(code, { filePath: `web/src/${folder}/probe.ts` });
  return messages.map(({ ruleId }) => ruleId);
}

test.each([
  ['state', "import '../map/pointer.ts';"],
  ['map', "export * from '../watch/Player.tsx';"],
  ['ui', "export type { Notice } from '../state/view.ts';"],
  ['model', "import './../wording/index.ts';"],
  ['results', "import '../App.tsx';"],
  ['files', "import '../../../bindings/errors.ts';"],
  ['unlisted', "import '../model/units.ts';"],
  ['state', "await import('../import/ImportDialog.tsx');"],
  ['model', "export type Notice = import('../state/view.ts').Notice;"],
])('%s may not %s', async (folder, code) => {
  expect(await brokenRules(folder, code)).toEqual([expect.stringMatching(/^no-restricted-/)]);
});

test.each([
  ['map', "import '../state/view.ts';"],
  ['model', "import './units.ts'; import 'facility-location';"],
  ['state', "await import('../files/storage.ts');"],
])('%s may %s', async (folder, code) => {
  expect(await brokenRules(folder, code)).toEqual([]);
});
