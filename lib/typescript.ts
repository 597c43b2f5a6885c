// `import` would make Node scan the whole compiler for named exports, which takes longer than loading it.
// eslint-disable-next-line @typescript-eslint/no-require-imports
import ts = require('typescript');

if (!('createProgram' in ts)) {
  const { version } = ts as { version: string };
  const error = new Error(
    `eslint-plugin-interface-design needs the compiler API of TypeScript 5 or 6, which TypeScript ${version} does not have. ` +
      'Keep 6 beside it: npm install --save-dev typescript@npm:@typescript/typescript6',
  );
  // The message is the whole story; ESLint would print the stack under it.
  error.stack = error.message;
  throw error;
}

export default ts;
