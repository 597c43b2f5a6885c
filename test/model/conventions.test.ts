import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
const LIB = path.resolve(import.meta.dirname, '../../lib');
const textOf = (name) => fs.readFileSync(path.join(LIB, name), 'utf8');

/** The patterns at the top of a file, each with its comment. */
function patternsIn(name) {
  const declarations = textOf(name).matchAll(
    /\/\*\*((?:(?!\*\/)[^])*)\*\/\n(?:export )?const (\w+) =\s*\/(.*)\/(\w*);/g,
  );
  return [...declarations].map(([, comment, id, source, flags]) => [
    id,
    new RegExp(source, flags),
    comment.replaceAll(/\s*\n \*/g, ''),
  ]);
}

const smells = fs
  .readdirSync(path.join(LIB, 'smells'), { recursive: true })
  .filter((it) => it.endsWith('.ts'));
const PATTERNS = [
  ...patternsIn('conventions.ts'),
  ...smells
    .flatMap((name) => patternsIn(`smells/${name}`))
    .filter(([, , comment]) => comment.includes('Matches')),
];

/** The examples in a comment that ends "Matches `a`, `b`; not `c`." */
function examplesIn(comment = '') {
  const [, matching = '', others = ''] = /Matches (`.+`); not (`.+`)\.\s*$/.exec(comment) ?? [];
  const quoted = (list) => [...list.matchAll(/`([^`]+)`/g)].map(([, example]) => example);
  return { matching: quoted(matching), others: quoted(others) };
}

describe.each(PATTERNS)('%s', (_name, pattern, comment) => {
  const { matching, others } = examplesIn(comment);

  it('has examples of what it matches and of what it does not', () => {
    expect(matching).not.toEqual([]);
    expect(others).not.toEqual([]);
  });

  it.each(matching)('matches %s', (example) => expect(example).toMatch(pattern));

  it.each(others)('does not match %s', (example) => expect(example).not.toMatch(pattern));
});
