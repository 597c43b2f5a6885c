// Lints a folder with `recommended` alone, whatever ESLint config it has. Without one, the examples.
import fs from 'node:fs';
import path from 'node:path';
import parser from '@typescript-eslint/parser';
import { ESLint } from 'eslint';
import design from 'eslint-plugin-interface-design';
import { refactorCommandAt } from '../dist/lib/hosts/command-line.js';

const [given] = process.argv.slice(2);
const here = process.env.INIT_CWD ?? process.cwd();
const folder = given ? path.resolve(here, given) : path.resolve('docs/examples');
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
console.error(`Linting ${path.relative(here, folder) || '.'}…`);
const results = await eslint.lintFiles('.');
// A message names its file from the linted folder, but its command will be pasted where `npm start` was typed.
for (const { filePath, messages } of results) {
  for (const report of messages) {
    const [there, pasted] = [folder, here].map((from) =>
      refactorCommandAt(path.relative(from, filePath).replaceAll(path.sep, '/'), report.line),
    );
    if (there && pasted) report.message = report.message.replace(there, () => pasted);
  }
}
const output = await (await eslint.loadFormatter('stylish')).format(results);
console.log(output || `Nothing to report in ${results.length} files.`);
// The examples are meant to have reports.
process.exitCode = given && results.some(({ errorCount }) => errorCount > 0) ? 1 : 0;
