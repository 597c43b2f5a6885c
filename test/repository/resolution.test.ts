import path from 'node:path';
import ts from 'typescript';
import { expect, it } from 'vitest';
import { compile } from '../../dist/lib/repository/compiler.js';
import { configAt, filesListedBy } from '../../dist/lib/repository/projects/config.js';
import { lists } from '../../dist/lib/repository/projects/projects.js';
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

it.each([
  {},
  { include: ['src'], exclude: ['**/*.test.ts', 'src/deep'] },
  { include: ['src/*', '.gen/**/*.ts', 'a+b (c)'], files: ['top.ts'] },
  { include: ['**/deep/*.tsx', 'src/?.ts', './top.ts'], exclude: [] },
  { include: ['s*/**/*', 'src/.hidden.ts'], exclude: ['src/*/'] },
  { include: ['${configDir}/src\\deep', 'node_modules/x'], exclude: ['../*/gone'] },
  { files: ['top.ts'] },
  { compilerOptions: { allowJs: true, outDir: 'src/deep' } },
  { compilerOptions: { allowJs: true, resolveJsonModule: true }, include: ['src/*.min.js', 'src/**/*.js'] },
])('lists the files that the compiler lists for %j', (json) => {
  const names = [
    'top.ts',
    '.gen/a.ts',
    'a+b (c)/a.ts',
    'node_modules/x/a.ts',
    'src/node_modules/a.ts',
  ].concat(
    [
      'a.ts',
      'ab.ts',
      'a.test.ts',
      '.hidden.ts',
      'b.js',
      'c.min.js',
      'd.json',
      'deep/e.tsx',
      'deep/er/f.d.ts',
    ].map((it) => `src/${it}`),
  );
  const root = project(
    { ...Object.fromEntries(names.map((it) => [it, ''])), 'tsconfig.json': JSON.stringify(json) },
    null,
  );
  const repository = repositoryOf(`${root}/top.ts`);
  const config = configAt(repository, `${root}/tsconfig.json`);
  const expected = ts.getParsedCommandLineOfConfigFile(config.fileName, {}, ts.sys).fileNames.sort();
  expect([...filesListedBy(repository, config)].sort()).toEqual(expected);
  expect(
    names
      .map((it) => `${root}/${it}`)
      .filter((it) => lists(config, it))
      .sort(),
  ).toEqual(expected);
});
