import path from 'node:path';
import ts from 'typescript';
import { expect, it } from 'vitest';
import { compile } from '../../dist/lib/repository/compiler.js';
import { configAt, filesListedBy } from '../../dist/lib/repository/config.js';
import { repositoryOf } from '../../dist/lib/repository/repository.js';
import { OPTIONS, project } from '../support/project.js';

const SPECIFIERS = ['./a', './a.js', './b', './b.js', './c.js', './c', './d.js', '../src/a.js', './gone.js'];
const FILES = {
  'package.json': '{ "type": "module" }',
  'src/main.ts': SPECIFIERS.map((it, index) => `import * as m${index} from '${it}';`).join('\n'),
  ...Object.fromEntries(
    ['a.ts', 'a.js', 'a.ios.ts', 'a/index.ts', 'b.tsx', 'c/index.ts', 'd.d.ts'].map((it) => [
      `src/${it}`,
      'export {};',
    ]),
  ),
};

it.each([
  ['bundler', {}],
  ['nodenext', { module: 'nodenext', moduleResolution: 'nodenext' }],
  ['moduleSuffixes', { moduleSuffixes: ['.ios', ''] }],
])('resolves relative imports as the compiler does, under %s', (_name, options) => {
  const root = project(FILES, null);
  ts.sys.writeFile(`${root}/tsconfig.json`, JSON.stringify({ compilerOptions: { ...OPTIONS, ...options } }));
  const repository = repositoryOf(`${root}/src/main.ts`);
  const config = configAt(repository, `${root}/tsconfig.json`);
  const roots = [...filesListedBy(repository, config)];
  const targetsIn = (program) =>
    program.getSourceFile(`${root}/src/main.ts`).statements.map(({ moduleSpecifier }) => {
      const target = program.getTypeChecker().getSymbolAtLocation(moduleSpecifier)?.valueDeclaration;
      return target && path.relative(root, target.fileName);
    });
  const expected = targetsIn(ts.createProgram(roots, config.options));
  expect(targetsIn(compile({ repository, config, roots, overlay: new Map() }))).toEqual(expected);
  expect(expected).toContain(path.join('src', 'b.tsx'));
});
