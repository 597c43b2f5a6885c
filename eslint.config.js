import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import design from 'eslint-plugin-interface-design';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** From the top down. A layer imports only from those after it, and from the files that lie directly in `lib/`. */
const LAYERS = [
  'lib/hosts',
  'rules',
  'lib/verify',
  'lib/designs',
  'lib/remedies',
  'lib/edit',
  'lib/smells',
  'lib/model',
  'lib/repository',
  'lib/syntax',
];

export default defineConfig(
  // The examples and fixtures are smelly on purpose.
  globalIgnores(['dist', '.corpus', 'docs/examples', 'docs/drawing', 'test/fixtures']),
  js.configs.recommended,
  design.configs.strict,
  { languageOptions: { globals: globals.node } },
  { files: ['test/**/*.ts'], extends: [tseslint.configs.recommended] },
  {
    files: ['lib/**/*.ts', 'rules/*.ts'],
    extends: [tseslint.configs.strictTypeChecked],
    plugins: { 'import-x': importX },
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    settings: {
      'import-x/extensions': ['.ts'],
      'import-x/resolver-next': [createNodeResolver({ extensionAlias: { '.js': ['.ts', '.js'] } })],
    },
    rules: {
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      'import-x/no-cycle': ['error', { includeTypes: true, ignoreExternal: true }],
      'import-x/no-restricted-paths': [
        'error',
        {
          basePath: import.meta.dirname,
          zones: [...LAYERS.slice(1), 'lib/*.ts'].map((target, index) => ({
            target,
            from: LAYERS.slice(0, index + 1),
          })),
        },
      ],
    },
  },
);
