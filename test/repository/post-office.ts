// One small program, to be spread over packages, projects and components in many ways.
import fs from 'node:fs';
import path from 'node:path';
import vm from 'node:vm';
import { buildSync } from 'esbuild';
import ts from 'typescript';
import { expect } from 'vitest';
import { command } from '../support/command.js';
import { lint } from '../support/lint.js';
import { project } from '../support/project.js';

export const PARCELS = `export abstract class Parcel { grams = 100; }
export class Letter extends Parcel { sheets = 2; }
export class Box extends Parcel { litres = 8; }
export class Tube extends Parcel { metres = 1; }
`;

export const POSTAGE = `export function postage(parcel: Parcel): number {
  if (parcel instanceof Letter) return parcel.sheets * 10;
  if (parcel instanceof Box) return parcel.litres * 50;
  if (parcel instanceof Tube) return parcel.metres * 70;
  return 999;
}
`;

/** One ladder over a foreign family is not reported. */
export const TWO_LADDERS = POSTAGE + POSTAGE.replace('postage', 'insurance');

export const SCALES = `export interface Scale { weigh(): number; tare(): string }
export class SpringScale implements Scale {
  weigh(): number { return 1; }
  tare(): string { throw new Error('A spring has no tare'); }
}
`;

export const CORE = PARCELS + POSTAGE + SCALES;
export const LADDER_LINE = 6;
export const STUB_LINE = 14;

/** Adds a class that has no branch in the ladder, and the only implementer that supports `tare`. */
export function depot(specifier) {
  return `import { Box, Parcel, postage, type Scale } from '${specifier}';
export class Pallet extends Parcel { boards = 5; }
export class DigitalScale implements Scale {
  weigh(): number { return 2; }
  tare(): string { return 'zeroed'; }
}
const scale: Scale = new DigitalScale();
export const result = [postage(new Box()), postage(new Pallet()), scale.tare()].join();
`;
}

/** A folder with these files. An object is written as JSON, and `links` says where each link leads. */
export function repository(files, links = {}) {
  const texts = Object.entries(files).map(([name, it]) => [
    name,
    typeof it === 'string' ? it : JSON.stringify(it),
  ]);
  const root = project(Object.fromEntries(texts), null);
  for (const [name, target] of Object.entries(links)) link(root, name, target);
  return root;
}

export function link(root, name, target) {
  fs.mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
  fs.symlinkSync(path.resolve(root, target), path.join(root, name), 'junction');
}

export function tsconfig(options = {}, rest = { include: ['src'] }) {
  const shared = { strict: true, target: 'es2022', lib: ['es2022'], types: [], skipLibCheck: true };
  return {
    compilerOptions: { ...shared, module: 'esnext', moduleResolution: 'bundler', ...options },
    ...rest,
  };
}

export const EMITS = { rootDir: 'src', outDir: 'dist', declaration: true };
export const CORE_FILE = 'packages/core/src/index.ts';
export const DEPOT_FILE = 'packages/depot/src/index.ts';
export const LINKS = { 'node_modules/@post/core': 'packages/core' };
export const WORKSPACE = {
  'package.json': { workspaces: ['packages/*'] },
  'packages/core/package.json': { name: '@post/core', main: 'dist/index.js', types: 'dist/index.d.ts' },
  'packages/core/tsconfig.json': tsconfig(EMITS),
  [CORE_FILE]: CORE,
  'packages/depot/package.json': { name: '@post/depot', dependencies: { '@post/core': '*' } },
  'packages/depot/tsconfig.json': tsconfig(EMITS),
  [DEPOT_FILE]: depot('@post/core'),
};

export async function messagesOn(root, file, options = {}) {
  return (await lint(root, options, [file])).map(({ message }) => message);
}

/** What the rules say of `CORE` once they have seen the depot. */
export const WITH_DEPOT = [
  expect.stringMatching(/`Pallet` has no branch/),
  expect.stringContaining('Split `tare` out of `Scale`'),
];

export const WITHOUT_DEPOT = [
  expect.stringContaining('kinds of `Parcel`. '),
  expect.stringContaining('Drop it from `Scale`'),
];

export function refactor(root, target, remedy, ...more) {
  return JSON.parse(command(root, 'refactor', target, '--to', remedy, '--write', '--json', ...more).stdout);
}

const libraries = new Map();

/** Compiles projects in turn, as `tsc -p` would, and gives the errors. */
export function build(root, ...configs) {
  return configs.flatMap((name) => {
    const fileName = path.join(root, name.endsWith('.json') ? name : `${name}/tsconfig.json`);
    const { fileNames, options, projectReferences } = ts.getParsedCommandLineOfConfigFile(
      fileName,
      {},
      ts.sys,
    );
    const host = ts.createCompilerHost(options);
    const parse = host.getSourceFile;
    host.getSourceFile = (file, format) =>
      file.startsWith(root)
        ? parse(file, format)
        : (libraries.get(file) ?? libraries.set(file, parse(file, format)).get(file));
    const program = ts.createProgram({ rootNames: fileNames, options, host, projectReferences });
    return [...ts.getPreEmitDiagnostics(program), ...program.emit().diagnostics].map(({ messageText }) =>
      ts.flattenDiagnosticMessageText(messageText, ' '),
    );
  });
}

/** The `result` that a module exports. */
export function resultOf(root, entry, options = {}) {
  const entryPoints = [path.join(root, entry)];
  const { outputFiles } = buildSync({ entryPoints, bundle: true, format: 'cjs', write: false, ...options });
  const module = { exports: {} };
  vm.runInNewContext(outputFiles[0].text, { module, exports: module.exports });
  return module.exports.result;
}

export const RESULT = '400,999,zeroed';
