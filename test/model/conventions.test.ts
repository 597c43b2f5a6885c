import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import * as conventions from '../../dist/lib/model/conventions.js';

const source = fs.readFileSync(path.resolve(import.meta.dirname, '../../lib/model/conventions.ts'), 'utf8');
const comments = Object.fromEntries(
  [...source.matchAll(/\/\*\*((?:(?!\*\/)[^])*)\*\/\nexport const (\w+)/g)].map(([, text, name]) => [
    name,
    text.replaceAll(/\s*\n \*/g, ''),
  ]),
);

/** The examples in a comment that ends "Matches `a`, `b`; not `c`." */
function examplesIn(comment = '') {
  const [, matching = '', others = ''] = /Matches (`.+`); not (`.+`)\.\s*$/.exec(comment) ?? [];
  const quoted = (list) => [...list.matchAll(/`([^`]+)`/g)].map(([, example]) => example);
  return { matching: quoted(matching), others: quoted(others) };
}

describe.each(Object.entries(conventions))('%s', (name, pattern) => {
  const { matching, others } = examplesIn(comments[name]);

  it('has examples of what it matches and of what it does not', () => {
    expect(matching).not.toEqual([]);
    expect(others).not.toEqual([]);
  });

  it.each(matching)('matches %s', (example) => expect(example).toMatch(pattern));

  it.each(others)('does not match %s', (example) => expect(example).not.toMatch(pattern));
});
