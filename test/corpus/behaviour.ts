// Converts the ladders of ts-json-schema-generator, builds it before and after, and compares the schemas that it writes.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { command } from '../support/command.js';
import { lint } from '../support/lint.js';
import { CORPUS, extract, PACKAGES } from './layout.js';

export const packages = ['ts-json-schema-generator'];

const require = createRequire(import.meta.url);
const INPUT = path.resolve(import.meta.dirname, '../fixtures/schema-input.ts');

export async function measure(_root, { name }) {
  const root = path.join(CORPUS, `.${name}-built`);
  fs.rmSync(root, { recursive: true, force: true });
  extract(PACKAGES[name].spec, root);
  const { dependencies } = JSON.parse(fs.readFileSync(path.join(root, 'package.json'), 'utf8'));
  fs.writeFileSync(path.join(root, 'package.json'), JSON.stringify({ name, dependencies }));
  execFileSync('npm', ['install', '--ignore-scripts', '--silent'], { cwd: root });
  const compilerOptions = {
    strict: false,
    strictNullChecks: true,
    noImplicitAny: true,
    target: 'es2022',
    module: 'nodenext',
    rootDir: '.',
    types: ['node'],
    skipLibCheck: true,
    resolveJsonModule: true,
  };
  fs.writeFileSync(
    path.join(root, 'tsconfig.json'),
    JSON.stringify({ compilerOptions, include: ['src', 'factory'] }),
  );
  // normalize-path ships no types.
  fs.writeFileSync(path.join(root, 'src/untyped.d.ts'), 'declare module "normalize-path";\n');

  const before = schemasFrom(root, 'before');
  const refusals = [];
  const conversions = [];
  for (;;) {
    const ladders = (await lint(root, {}, ['src'])).filter(({ rule }) => rule === 'no-instanceof-ladder');
    const next = ladders[refusals.length];
    if (!next) break;
    const convert = (remedy) =>
      command(root, 'refactor', `${next.file}:${next.line}`, '--to', remedy, '--write');
    const first = convert('method');
    const { status, stderr } = first.status === 0 ? first : convert('visitor');
    (status === 0 ? conversions : refusals).push(`${next.file}: ${stderr.split('\n')[0]}`);
  }
  const after = schemasFrom(root, 'after');
  const differing = Object.keys(before).filter((type) => before[type] !== after[type]);
  const errors = Object.values(before).filter((schema) => !schema.startsWith('{')).length;
  return [{ conversions, refusals, types: Object.keys(before).length, errors, differing }];
}

/** The schema, or the error, for each type of the input under two configurations. */
function schemasFrom(root, outDir) {
  execFileSync(process.execPath, [require.resolve('typescript/bin/tsc'), '--outDir', outDir], {
    cwd: root,
    stdio: ['ignore', 2, 2],
  });
  const { createGenerator } = require(path.join(root, outDir, 'factory/generator.js'));
  const names = [
    ...fs.readFileSync(INPUT, 'utf8').matchAll(/^export (?:type|interface|enum|class) (\w+)\b(?!<)/gm),
  ].map(([, type]) => type);
  const schemas = {};
  for (const config of [
    { expose: 'export' },
    { expose: 'none', topRef: false, additionalProperties: true },
  ]) {
    const generator = createGenerator({ path: INPUT, skipTypeCheck: true, ...config });
    for (const type of names) {
      try {
        schemas[`${type} ${config.expose}`] = JSON.stringify(generator.createSchema(type));
      } catch (error) {
        schemas[`${type} ${config.expose}`] = error.message;
      }
    }
  }
  return schemas;
}

export function summarise([{ conversions, refusals, types, errors, differing }]) {
  console.log([...conversions, ...refusals].join('\n'));
  console.log(`${conversions.length} ladders converted, ${refusals.length} refused`);
  console.log(
    `${types} schemas compared (${errors} of them an error message), ${differing.length} differ ${differing.join(', ')}`,
  );
  return conversions.length > 0 && differing.length === 0;
}
