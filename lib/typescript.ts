// `import` would make Node scan the whole compiler for named exports, which takes longer than loading it.
// eslint-disable-next-line @typescript-eslint/no-require-imports
import ts = require('typescript');

const { version } = ts as { version: string };
const problem = !('createProgram' in ts)
  ? `the compiler API of TypeScript 5 or 6, which TypeScript ${version} does not have. ` +
    'Keep 6 beside it: npm install --save-dev typescript@npm:@typescript/typescript6'
  : Number.parseInt(version) < 5 &&
    `TypeScript 5.0.4 or later, and found ${version}. The command also runs without being installed, ` +
      'and then brings its own: remove the package, and run npx eslint-plugin-interface-design';

if (problem) {
  const error = new Error(`eslint-plugin-interface-design needs ${problem}`);
  // The message is the whole story; ESLint would print the stack under it.
  error.stack = error.message;
  throw error;
}

export default ts;
