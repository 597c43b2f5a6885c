// Lints a folder with `recommended` alone, whatever ESLint config it has. Without one, the examples.
import fs from 'node:fs';
import path from 'node:path';
import parser from '@typescript-eslint/parser';
import { ESLint } from 'eslint';
import design from 'eslint-plugin-interface-design';

const [given] = process.argv.slice(2);
const folder = given ? path.resolve(process.env.INIT_CWD ?? '.', given) : path.resolve('docs/examples');
if (!fs.statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
  console.error(`There is no folder ${folder}.`);
  process.exit(2);
}

const eslint = new ESLint({
  cwd: folder,
  overrideConfigFile: true,
  errorOnUnmatchedPattern: false,
  overrideConfig: [
    { ignores: ['**/dist/'] },
    { files: ['**/*.{js,jsx,mjs,cjs,ts,tsx,mts,cts}'], languageOptions: { parser } },
    { linterOptions: { reportUnusedDisableDirectives: 'off' } },
    design.configs.recommended,
  ],
  // The folder's comments may name rules of plugins that are not loaded here.
  allowInlineConfig: false,
});
const results = await eslint.lintFiles('.');
const output = await (await eslint.loadFormatter('stylish')).format(results);
console.log(output || `Nothing to report in ${results.length} files.`);
// The examples are meant to have reports.
process.exitCode = given && results.some(({ errorCount }) => errorCount > 0) ? 1 : 0;
