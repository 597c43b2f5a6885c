import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';

const ROOT = path.resolve(import.meta.dirname, '../..');
const textOf = (name) => fs.readFileSync(path.join(ROOT, name), 'utf8');

/** The tables of each rule, by the first word of their names. */
const TABLES = {
  'no-empty-stub': ['EMPTY'],
  'no-fat-interface': ['FAT'],
  'no-hardwired-implementation': ['HARDWIRED'],
  'no-implementation-cast': ['CAST'],
  'no-instanceof-ladder': ['LADDER'],
  'no-narrowed-parameter': ['NARROWING'],
  'no-opaque-parameter': ['OPAQUE', 'ASSUMPTION'],
  'no-throwing-stub': ['THROW', 'STUB'],
  'no-variadic-escape': ['VARIADIC', 'ESCAPE'],
  'prefer-abstract-method': ['PLACEHOLDER'],
};

const SMELLS = path.join(ROOT, 'dist/lib/smells');
const files = fs.readdirSync(SMELLS, { recursive: true }).filter((it) => it.endsWith('.js'));
const exported = Object.assign({}, ...(await Promise.all(files.map((it) => import(path.join(SMELLS, it))))));

it('knows the rule of every table of exemptions', () => {
  const found = Object.keys(exported).flatMap((it) => /^(\w+)_EXEMPTIONS$/.exec(it)?.[1] ?? []);
  expect(found.sort()).toEqual(Object.values(TABLES).flat().sort());
});

it.each(Object.entries(TABLES))('each exemption of %s has a line on its page, and a test', (rule, tables) => {
  const names = tables.flatMap((it) => Object.keys(exported[`${it}_EXEMPTIONS`]));
  const lines = [
    ...textOf(`docs/rules/${rule}.md`)
      .split('## Left alone')[1]
      .matchAll(/^- \*\*(.+?)\.\*\* /gm),
  ];
  expect(lines.map(([, name]) => name)).toEqual(names);
  expect(names.filter((name) => !textOf(`test/rules/${rule}.test.ts`).includes(`(${name})`))).toEqual([]);
});
