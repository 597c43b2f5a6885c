import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterAll } from 'vitest';

const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'interface-design-')));
afterAll(() => fs.rmSync(scratch, { recursive: true, force: true }));

export const OPTIONS = {
  strict: true,
  noEmit: true,
  allowJs: true,
  noImplicitOverride: true,
  target: 'es2022',
  lib: ['es2022'],
  module: 'preserve',
  moduleResolution: 'bundler',
  types: [],
  skipLibCheck: true,
};

/** Several files from one indented string, where a line `//// name` starts each. The first is `main.ts`. */
export function filesOf(text) {
  if (typeof text !== 'string') return text;
  const margin = /^\n( *)/.exec(text)?.[1] ?? '';
  const flush = text.replaceAll(`\n${margin}`, '\n').trim();
  const parts = (flush.startsWith('//// ') ? flush : `//// main.ts\n${flush}`)
    .split(/^\/\/\/\/ (.+)\n/m)
    .slice(1);
  return Object.fromEntries(
    parts.flatMap((name, index) => (index % 2 ? [] : [[name, `${parts[index + 1].trimEnd()}\n`]])),
  );
}

/** A new folder with these files. It gets a tsconfig.json, unless `options` is null. */
export function project(files, options = {}) {
  const root = fs.mkdtempSync(path.join(scratch, 'project-'));
  const config = options && {
    'tsconfig.json': JSON.stringify({ compilerOptions: { ...OPTIONS, ...options } }),
  };
  write(root, { 'package.json': '{ "name": "sample" }', ...config, ...filesOf(files) });
  return root;
}

export function write(root, files) {
  for (const [name, content] of Object.entries(filesOf(files))) {
    fs.mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
    fs.writeFileSync(path.join(root, name), content);
  }
}

/** The files in a folder, without its configuration. */
export function read(root) {
  const names = fs
    .readdirSync(root, { recursive: true })
    .filter((name) => !/^(package|tsconfig)\.json$/.test(name));
  const files = names.sort().filter((name) => fs.statSync(path.join(root, name)).isFile());
  return Object.fromEntries(files.map((name) => [name, fs.readFileSync(path.join(root, name), 'utf8')]));
}

export const MARK = / \/\/!$/m;

/** The places, as `file:line`, of the lines that end in `//!`, and the files without those marks. */
export function marked(text) {
  const entries = Object.entries(filesOf(text));
  return {
    places: entries.flatMap(([name, code]) =>
      code.split('\n').flatMap((line, index) => (MARK.test(line) ? `${name}:${index + 1}` : [])),
    ),
    files: Object.fromEntries(
      entries.map(([name, code]) => [name, code.replace(new RegExp(MARK, 'gm'), '')]),
    ),
  };
}
