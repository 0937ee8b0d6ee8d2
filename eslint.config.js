import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** The folders of web/src. Each may import only from earlier rows, so no panel imports another. */
const PAGE_LAYERS = [
  ['model'],
  ['wording', 'examples', 'files', 'replay'],
  ['reading', 'drawing'],
  ['state', 'ui'],
  ['controls', 'import', 'inspector', 'map', 'report', 'results', 'shell', 'watch'],
];

/** Refuses any path that climbs out of these folders, unless it leads into an allowed one. */
function importsOnly(folders, allowed) {
  const regex = `(^|/)\\.\\./(?!(${allowed.join('|')})/)`;
  const message = `A folder of the page imports only from earlier rows of PAGE_LAYERS. Here: ${allowed.join(', ') || 'none'}.`;
  const lazy = `:matches(ImportExpression, TSImportType) > Literal[value=/${regex.replaceAll('/', '\\x2f')}/]`;
  return {
    files: folders.map((folder) => `web/src/${folder}/**/*.{ts,tsx}`),
    rules: {
      'no-restricted-imports': ['error', { patterns: [{ regex, message }] }],
      'no-restricted-syntax': ['error', { selector: lazy, message }],
    },
  };
}

export default defineConfig(
  globalIgnores(['**/dist/', 'build/', 'bindings/generated/']),
  js.configs.recommended,
  { files: ['**/*.{ts,tsx}'], extends: [typescript.configs.strict] },
  { files: ['**/*.js'], languageOptions: { globals: globals.node } },
  {
    files: ['bindings/**/*.ts'],
    ignores: ['bindings/errors.ts'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: "NewExpression[callee.name='FacilityLocationError']",
          message: 'Use errorWith, so that the error has details.',
        },
        {
          selector:
            "ObjectExpression:has(> Property[key.name='code']):has(> Property[key.name='message'])",
          message: 'Use warningWith, so that the warning has details.',
        },
      ],
    },
  },
  // A new folder may import nothing until it has its row.
  importsOnly(['*'], []),
  PAGE_LAYERS.map((folders, row) => importsOnly(folders, PAGE_LAYERS.slice(0, row).flat())),
  // Tests hand functions to a browser to run.
  { files: ['tests/**/*.js'], languageOptions: { globals: globals.browser } },
  { rules: { eqeqeq: ['error', 'always', { null: 'ignore' }], 'prefer-const': 'error' } },
);
