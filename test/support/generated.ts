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
