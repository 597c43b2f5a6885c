import { expect, it } from 'vitest';
import { command } from '../../support/command.js';
import { marked, project, read } from '../../support/project.js';
import { refusalCases, remedyCases } from '../../support/remedy-cases.js';
import { DEMO, LADDER, SHAPES } from '../../support/samples.js';

const ladderWith = (above: string, classes = '') => `
      ${SHAPES}
      ${classes}
      export function size(s: Shape): number {
        ${above}
        if (s instanceof Circle) return s.radius; //!
        if (s instanceof Square) return s.side;
        if (s instanceof Line) return s.length;
        return 0;
      }
      ${DEMO}`;
const subclasses = (count: number, base: string) =>
  Array.from({ length: count }, (_, index) => `export class Unusual${base}${index} extends ${base} {}`).join(
    '\n      ',
  );

remedyCases('exhaustive', {
  'a ladder that misses a class': {
    offered: 'suggestion',
    code: `\n      ${SHAPES}\n      ${LADDER}\n      ${DEMO}`,
  },
  'above a comment for another tool': {
    offered: 'suggestion',
    code: ladderWith('// Sizes.\n        // prettier-ignore'),
  },
  'many classes, by their ancestor': {
    offered: 'suggestion',
    code: ladderWith('', `export abstract class Text extends Shape {}\n      ${subclasses(6, 'Text')}`),
  },
  'a class that the else takes': {
    offered: 'suggestion',
    code: ladderWith('')
      .replaceAll('        if (s instanceof Square', '        else if (s instanceof Square')
      .replace('if (s instanceof Line', 'else $&')
      .replace('return 0;', 'else return 0;'),
  },
  'a class that reaches the throw': {
    offered: 'suggestion',
    code: ladderWith('')
      .replace('return 0;', 'throw new Error("no size");')
      .replace(DEMO, 'export const demo = () => size(new Line());'),
  },
  'a class that is only tested on a namesake of the value': {
    offered: 'suggestion',
    code: ladderWith('for (const s of [new Dot()]) if (s instanceof Dot) s.id++;'),
  },
  'a class that is only tested where the value never gets': {
    offered: 'suggestion',
    code: `
      ${SHAPES}
      export function size(s: Shape, isFlat = true): number {
        if (isFlat) {
          if (s instanceof Circle) return s.radius; //!
          if (s instanceof Square) return s.side;
          if (s instanceof Line) return s.length;
          return 0;
        }
        return s instanceof Dot ? 1 : 2;
      }
      ${DEMO}`,
  },
  "a class in the library's examples": {
    offered: 'suggestion',
    code: `
      //// main.ts${ladderWith('')}
      //// examples/fish.ts
      import { Shape } from "../main.js";
      export class Fish extends Shape {}`,
  },
  'a list longer than a line': { offered: 'suggestion', code: ladderWith('', subclasses(9, 'Shape')) },
});

refusalCases('exhaustive', {
  'a list that nobody would keep': ['too-large', 'too many to list', ladderWith('', subclasses(31, 'Shape'))],
  'a ladder that is marked': ['not-applicable', 'marked already', ladderWith('// exhaustive except Dot')],
});

it('brings a mark up to date, but only when asked to', () => {
  const { files, places } = marked(ladderWith('// exhaustive except Line, Blob: too small'));
  const root = project(files);
  expect(command(root, 'refactor', places[0]).status).toBe(1);
  expect(command(root, 'refactor', places[0], '--to', 'exhaustive', '--write').status).toBe(0);
  expect(read(root)['main.ts']).toBe(files['main.ts'].replace('Line, Blob', 'Dot'));
});

it('is never written unasked', () => {
  const code = ladderWith('').replace('return s.length;', 'return eval("s.length");');
  const { files, places } = marked(code.replace('s: Shape', 's: unknown'));
  expect(JSON.parse(command(project(files), 'refactor', places[0], '--json').stdout)).toMatchObject({
    status: 'refused',
    alternatives: ['exhaustive'],
  });
});
