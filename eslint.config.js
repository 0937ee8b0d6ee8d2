import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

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
  // Tests hand functions to a browser to run.
  { files: ['tests/**/*.js'], languageOptions: { globals: globals.browser } },
  { rules: { eqeqeq: ['error', 'always', { null: 'ignore' }], 'prefer-const': 'error' } },
);
