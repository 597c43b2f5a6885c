import { describe, expect, it } from 'vitest';
import { command } from '../../support/command.js';
import { deepHierarchy, family, ladder } from '../../support/generated.js';
import { applyEdit, editsOf, eslintFor, lint } from '../../support/lint.js';
import { filesOf, project, read } from '../../support/project.js';
import { expectSound } from '../../support/remedy-cases.js';
import { DEMO, QUIET_LADDER, SHAPES } from '../../support/samples.js';

const FIXABLE = filesOf(`
      ${SHAPES}
      ${QUIET_LADDER}
      export const id = (s: Shape) => (s instanceof Circle ? s.id : s instanceof Square ? s.id : s instanceof Line ? s.id : s.id);
      abstract class Codec {
        a(): string { throw new Error("must be overridden"); }
        b(): string { throw new Error("must be overridden"); }
      }
      class Hex extends Codec { override a() { return "a"; } override b() { return "b"; } }
      interface Step { add(...extras: unknown[]): number }
      class Add implements Step { add(n: number) { return n; } }
      ${DEMO}`)['main.ts'];

const SAVED_AS = {
  'a byte-order mark': (text) => `\uFEFF${text}`,
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  tabs: (text) => text.replace(/^( {2})+/gm, (spaces) => '\t'.repeat(spaces.length / 2)),
  'a shebang': (text) =>
    text.replace(
      'export abstract class Shape { id = 0; }\n',
      '#!/usr/bin/env node\nexport abstract class Shape { id = 0; } ',
    ),
  'non-ASCII names and emoji': (text) =>
    text.replaceAll('Circle', 'Kreisfläche').replaceAll('Line', '線').replace('  if (', '  /* 🐙👩‍🚀 */ if ('),
};

describe.each(['plain', 'typed'])('with the %s parser', (parser) => {
  it.each(Object.keys(SAVED_AS))('%s gives the same reports and sound edits', async (name) => {
    const text = SAVED_AS[name](FIXABLE);
    const [tidy, untidy] = [
      await lint(project({ 'main.ts': FIXABLE }), { parser }),
      await lint(project({ 'main.ts': text }), { parser }),
    ];
    const outline = (reports) => reports.map((it) => [it.line, it.rule, it.messageId, editsOf(it).length]);
    expect(outline(untidy)).toEqual(outline(tidy));
    const [{ line, column, endColumn }] = untidy;
    expect(text.split('\n')[line - 1].slice(column - 1, endColumn - 1)).toMatch(/^shape instanceof \S+$/);
    const runnable = (source) => ({ 'main.ts': source.replace(/^#!.*/, '') });
    for (const edit of untidy.flatMap(editsOf)) {
      const edited = applyEdit(text, edit);
      await expectSound(runnable(text), runnable(edited));
      if (name === 'CRLF') expect(edited).not.toMatch(/[^\r]\n/);
      if (name === 'tabs') expect(edited).not.toMatch(/^ /m);
    }
  });

  it('changes nothing more on a second --fix', async () => {
    const eslint = eslintFor(project({ 'main.ts': FIXABLE }), { parser, fix: true });
    const [{ output, messages }] = await eslint.lintFiles('main.ts');
    await expectSound({ 'main.ts': FIXABLE }, { 'main.ts': output });
    expect(messages.map(({ line }) => line)).toEqual([7]);
    const [again] = await eslint.lintText(output, { filePath: 'main.ts' });
    expect(again.output).toBeUndefined();
  });

  it('ends on circular, ever-growing and half-typed code', async () => {
    const root = project(`
      class A extends B { run(x: A) { throw new Error(); } }
      class B extends A { run(x: B) { return this instanceof A ? x : 0; } }
      class Self extends Self { run() { this.run(); } }
      interface I extends J { f(...a: Loop): void } interface J extends I { f(x: Grow<J>): void }
      type Loop = Loop[] | Again; type Again = Loop;
      const P = Q, Q = P;
      interface Grow<T> { next(): Grow<[T, T]>; take(other: Grow<T[]>): void }
      class Seed<T> implements Grow<T> { next(): Seed<[T, T]> { throw new Error(); } take(other: Seed<T[]>) { other.next(); } }
      class Half extends Missing implements Gone { go(x: Nothing) { throw oops; } }
      export const f = (x: A) => (x instanceof A ? 1 : x instanceof B ? 2 : x instanceof Self ? 3 : x instanceof P ? 4 : 0);`);
    const reports = await lint(root, { parser, preset: 'strict' });
    expect(reports.filter(({ fatal }) => fatal)).toEqual([]);
    expect(reports.map(({ line, rule }) => `${line} ${rule}`)).toContain('8 no-throwing-stub');
    for (const { line } of reports)
      expect([0, 1]).toContain(command(root, 'refactor', `main.ts:${line}`).status);
  });
});

it('is not troubled by a syntax error in another file', async () => {
  const root = project({
    'main.ts': `import "./half.js";\n${FIXABLE}`,
    'half.ts': 'import { Shape } from "./main.js";\nclass extends Shape { f( { if (x instanceof ',
  });
  expect((await lint(root, { preset: 'strict' }, ['main.ts'])).map(({ rule }) => rule)).toContain(
    'no-instanceof-ladder',
  );
});

describe('extreme sizes', () => {
  it.each([
    ['2,000 branches', family(2000) + ladder(2000), 2003, 'has 2000 branches, and the limit is 500'],
    ['5,000 classes', family(5000) + ladder(3), 5003, 'has 5000 descendants, and the limit is 1000'],
  ])('%s are reported, and refused with the limit', async (_name, text, line, words) => {
    const root = project({ 'main.ts': text });
    expect(
      (
        await lint(root, {
          config: { rules: { 'interface-design/no-instanceof-ladder': ['error', { checkPartial: true }] } },
        })
      ).map((it) => [it.line, it.rule, editsOf(it).filter(({ label }) => !label.includes('exhaustive'))]),
    ).toEqual([[line, 'no-instanceof-ladder', []]]);
    expect(command(root, 'refactor', `main.ts:${line}`, '--to', 'method')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(words),
    });
  });

  it('reads an else-if chain of 2,000 branches', async () => {
    // In JavaScript, since typescript-eslint's own parser gives up on such a chain.
    const text = (family(2000) + ladder(2000, { joint: ' else\n' })).replace(
      /abstract |: KBase|: number/g,
      '',
    );
    const root = project({ 'main.js': text });
    expect((await lint(root, { parser: 'espree' })).map((it) => [it.line, it.rule])).toEqual([
      [2003, 'no-instanceof-ladder'],
    ]);
    expect(command(root, 'refactor', 'main.js:2003', '--to', 'method')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('too-large'),
    });
  });

  it('follows a hierarchy 500 deep', async () => {
    const tests = 'export const f = (x: D0) => (x instanceof D1 ? 1 : x instanceof D500 ? 2 : 0);\n';
    const root = project({
      'main.ts': `${deepHierarchy(500)}${tests}export class Last extends D500 { override step(): number { throw new Error(); } }\n`,
    });
    expect((await lint(root, { preset: 'strict' })).map(({ rule }) => rule)).toEqual([
      'no-unreachable-instanceof',
      'no-throwing-stub',
    ]);
  });
});

describe('odd member names', () => {
  const names = [
    '"a\\nb `c` {{command}} $& \\u001b[31m"',
    '[KEY]',
    '[Symbol.iterator]',
    '"__proto__"',
    "'*/ \"'",
  ];
  const textWith = (name) => `const KEY = Symbol();
export interface Odd { plain(): number; ${name}(): unknown }
export class Full implements Odd { plain() { return 1; } ${name}() { return 2; } }
export class Half implements Odd { plain() { return 3; } ${name}(): unknown { throw new Error("no"); } }
export const demo = () => [new Full().plain(), new Half().plain()];
`;

  it.each(names)('%s stays text in messages and in generated code', async (name) => {
    const files = { 'main.ts': textWith(name) };
    const root = project(files);
    const reports = await lint(root, { preset: 'strict' });
    expect(reports.map(({ rule }) => rule)).toEqual(['no-throwing-stub']);
    for (const report of reports) {
      for (const text of [report.message, ...editsOf(report).map(({ label }) => label)]) {
        expect(text).not.toMatch(/\p{Cc}/u);
        expect(text.split('`').length % 2).toBe(1);
      }
      for (const edit of editsOf(report))
        await expectSound(files, { 'main.ts': applyEdit(files['main.ts'], edit) });
    }
    const { status, stderr } = command(root, 'refactor', 'main.ts:4', '--write');
    expect(status, stderr).toBe(name.startsWith('[') ? 1 : 0);
    expect(stderr).not.toMatch(/[^\P{Cc}\n]/u);
    await expectSound(files, read(root));
  });
});
