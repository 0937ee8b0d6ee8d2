import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

export default defineConfig(
  globalIgnores(['**/dist/', 'build/', 'bindings/generated/']),
  js.configs.recommended,
  { files: ['**/*.{ts,tsx}'], extends: [typescript.configs.strict] },
  { files: ['**/*.js'], languageOptions: { globals: globals.node } },
  // Tests hand functions to a browser to run.
  { files: ['tests/**/*.js'], languageOptions: { globals: globals.browser } },
  { rules: { eqeqeq: ['error', 'always', { null: 'ignore' }], 'prefer-const': 'error' } },
);
