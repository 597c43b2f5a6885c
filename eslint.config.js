import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import eslintPlugin from 'eslint-plugin-eslint-plugin';
import design from 'eslint-plugin-interface-design';
import globals from 'globals';
import tseslint from 'typescript-eslint';

export default defineConfig(
  // The examples and fixtures are smelly on purpose.
  globalIgnores(['dist', '.corpus', 'docs/examples', 'test/fixtures']),
  js.configs.recommended,
  design.configs.strict,
  { files: ['**/*.js'], languageOptions: { globals: globals.node } },
  {
    files: ['**/*.ts'],
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
    },
  },
  {
    files: ['rules/*.ts'],
    extends: [eslintPlugin.configs.recommended],
    // It cannot see that `reportEach` makes the suggestions. ESLint itself fails a rule that has them without saying so.
    rules: { 'eslint-plugin/require-meta-has-suggestions': 'off' },
  },
);
