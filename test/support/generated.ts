// Projects of any size, for the benchmark and for the tests of extreme input.
const times = (count, write) => Array.from({ length: count }, (_, index) => write(index)).join('\n');

export function family(classes, name = 'K') {
  return `export abstract class ${name}Base { id = 0; }\n${times(classes, (it) => `export class ${name}${it} extends ${name}Base { own${it} = ${it}; }`)}\n`;
}

export function ladder(branches, { name = 'K', index = 0, joint = '\n' } = {}) {
  const rungs = times(branches, (it) => `  if (it instanceof ${name}${it}) return it.own${it};`).replaceAll(
    '\n',
    joint,
  );
  return `export function pick${name}${index}(it: ${name}Base): number {\n${rungs}\n  return ${index};\n}\n`;
}

export function ladders(count) {
  return times(count, (index) => ladder(3, { index }));
}

/** A family and a ladder over it in each file. */
export function modules(count, folder = '') {
  return Object.fromEntries(
    Array.from({ length: count }, (_, it) => [
      `${folder}m${it}.ts`,
      family(4, `M${it}x`) + ladder(3, { name: `M${it}x` }),
    ]),
  );
}

export function deepHierarchy(depth) {
  const classes = times(
    depth,
    (it) => `export class D${it + 1} extends D${it} { override step() { return ${it}; } }`,
  );
  return `export class D0 { step(): number { return -1; } }\n${classes}\n`;
}

/**
 * An unbuilt workspace. Every package adds a class, a stub and a ladder to the families of `core`. Of its own
 * families, one has a ladder that ESLint offers to edit.
 */
export function workspace(packages, familiesInEach) {
  const packageOf = (name, files) =>
    Object.entries({
      'package.json': JSON.stringify({ name: `@w/${name}`, types: 'dist/index.d.ts' }),
      'tsconfig.json':
        '{ "extends": "../../tsconfig.json", "compilerOptions": { "outDir": "dist" }, "include": ["src"] }',
      ...files,
    }).map(([file, text]) => [`packages/${name}/${file}`, text]);
  const members = Array.from({ length: packages }, (_, it) =>
    packageOf(`p${it}`, {
      ...modules(1, 'src/'),
      ...Object.fromEntries(
        Array.from({ length: familiesInEach }, (_, index) => [`src/f${index}.ts`, family(4, `F${index}x`)]),
      ),
      'src/size.ts': `import { K0, K1, K2, KBase, type Store } from '@w/core';
export class Own${it} extends KBase {}
export class Store${it} implements Store { read() {} write() { ${it % 2 ? '' : 'throw new Error();'} } }
${ladder(3)}`,
    }),
  );
  const core = packageOf('core', {
    'src/index.ts': `${family(4)}export interface Store { read(): void; write(): void }\n`,
  });
  return {
    'package.json': '{ "workspaces": ["packages/*"] }',
    ...Object.fromEntries([core, ...members].flat()),
  };
}
