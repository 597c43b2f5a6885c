import { expect, it } from 'vitest';
import { command } from '../../support/command.js';
import { compilerErrors } from '../../support/compile.js';
import { lint } from '../../support/lint.js';
import { project, read, write } from '../../support/project.js';
import { refusalCases, remedyCases } from '../../support/remedy-cases.js';
import { EVERY_SHAPE, SHAPES } from '../../support/samples.js';

const PEN = `
      export class Pen {
        drawn: unknown[] = [];
        draw(shape: Shape) {
          if (shape instanceof Circle) { //!
            this.drawn.push(shape.radius);
          } else if (shape instanceof Square) {
            this.drawn.push(shape.side);
          } else if (shape instanceof Line) {
            this.drawn.push(shape.length);
          } else if (shape instanceof Dot) {
            this.drawn.unshift(shape.size);
          }
          return this.drawn;
        }
      }`;
const DEMO = `
      const all = (): Shape[] => ${EVERY_SHAPE};
      export const demo = () => all().map((shape) => new Pen().draw(shape));`;
const endingIn = (code) => PEN.replace('}\n          return', `} else ${code}\n          return`);

remedyCases('union', {
  'a ladder without a fallback': { offered: 'suggestion', code: `\n      ${SHAPES}${PEN}${DEMO}` },
  'a fallback that reads a stray value': {
    offered: 'suggestion',
    code: `
      ${SHAPES}${endingIn('{\n            this.drawn.push(`stray ${shape.id}`, { shape });\n          }')}
      export const demo = () => [new Circle(), { id: 7 } as Shape].map((shape) => new Pen().draw(shape));`,
  },
  'classes that are left to the fallback, and a subject that may be missing': {
    offered: 'suggestion',
    code: `
      ${SHAPES}
      export class Ruler {
        unit = 2;
        measure(shape?: Shape): number {
          if (shape instanceof Circle) return shape.radius * this.unit; //!
          if (shape instanceof Square && shape.side > 1) return shape.side;
          if (shape instanceof Line) return shape.length;
          // Anything else has no size.
          return 0;
        }
      }
      export const demo = () => [...${EVERY_SHAPE}, undefined].map((shape) => new Ruler().measure(shape));`,
  },
  'generic classes in files of their own, with type imports': {
    offered: 'nothing',
    options: { verbatimModuleSyntax: true },
    code: `
      //// result.ts
      export abstract class Result<T> { abstract or(other: T): T }
      //// ok.ts
      import { Result } from "./result.js";
      export class Ok<T> extends Result<T> { constructor(readonly value: T) { super(); } or() { return this.value; } }
      //// failed.ts
      import { Result } from "./result.js";
      export class Failed<T> extends Result<T> { code = 1; or(other: T) { return other; } }
      //// main.ts
      import { Failed } from "./failed.js";
      import { Ok } from "./ok.js";
      import type { Result } from "./result.js";
      class Log {
        lines: unknown[] = [];
        add(result: Result<string>) {
          if (result instanceof Ok) this.lines.push(result.value); //!
          else if (result instanceof Failed) this.lines.unshift(result.code);
          return this.lines;
        }
      }
      export const demo = () => [new Log().add(new Ok("a")), new Log().add(new Failed())];`,
  },
  'a subject named `type`, and values that only the compiler sees arriving': {
    offered: 'nothing',
    code: `
      ${SHAPES}
      export class Layer {
        private shapes: Shape[] = ${EVERY_SHAPE};
        has(shape: Shape) { return this.shapes.includes(shape); }
        draw() {
          for (const type of this.shapes) {
            if (type instanceof Circle) this.shapes.length += type.radius * 0; //!
            else if (type instanceof Square) type.side++;
            else if (type instanceof Line) type.length++;
          }
          return this.shapes;
        }
      }
      export const demo = () => [new Layer().draw(), new Layer().has(new Dot())];`,
  },
  "the project's own union and assertNever": {
    offered: 'suggestion',
    code: `
      ${SHAPES}
      export type Figure = Circle | Square | Line | Dot;
      function assertNever(value: never): never { throw new Error(String(value)); }${endingIn('throw new Error("unknown");')}${DEMO}`,
  },
  "two ladders, under a name of the user's choice": {
    offered: 'suggestion',
    args: ['--all', '--name', 'Figure'],
    code: `\n      ${SHAPES}${PEN}${PEN.replace('Pen', 'Brush').replace(' //!', '')}${DEMO}`,
  },
});

const sample = (from, to) => `\n      ${SHAPES}${PEN}`.replace(from, to);

refusalCases('union', {
  'a subject of another type': [
    'not-applicable',
    'would take a cast',
    sample('shape: Shape', 'shape: unknown'),
  ],
  'a fallback that gives the subject another value': [
    'unstable-subject',
    'could change',
    `\n      ${SHAPES}${endingIn('{ shape = new Dot(); this.drawn.push(shape.id); }')}`,
  ],
  'a base with instances': [
    'not-applicable',
    'instances of its own',
    `${sample('abstract class', 'class')}\n      export const blank = new Shape();`,
  ],
  'tests that a value goes on past': [
    'not-applicable',
    'no one end',
    sample(/\} else if/g, '}\n          if'),
  ],
  'a base that hands itself to the ladder': [
    'compile-error',
    'add --partial',
    sample('id = 0;', 'id = 0; show(): unknown { return new Pen().draw(this); }'),
  ],
  'a project whose TypeScript has no `satisfies`': [
    'wrong-syntax',
    'needs TypeScript 4.9',
    `${sample('', '')}\n      //// node_modules/typescript/package.json\n      { "version": "4.8.4" }`,
  ],
});

it('has the compiler find a new class, and the rule one that only looks like an old one', async () => {
  const root = project(`\n      ${SHAPES}${PEN}${DEMO}`.replace(' //!', ''));
  expect(command(root, 'refactor', 'main.ts:9', '--write').status).toBe(0);
  const { 'main.ts': closed } = read(root);
  const reported = async () => (await lint(root, { preset: 'defects' })).map(({ message }) => message);
  expect([await lint(root, { preset: 'strict' }), await reported()]).toEqual([[], []]);
  const adding = (member) =>
    `${closed}class Ring extends Shape { ${member} = 1; }\nnew Pen().draw(new Ring());\n`;
  write(root, { 'main.ts': adding('hole') });
  expect([compilerErrors(root), await reported()]).toEqual([[expect.stringContaining('TS2345')], []]);
  write(root, { 'main.ts': adding('radius') });
  expect([compilerErrors(root), await reported()]).toEqual([
    [],
    [expect.stringContaining('`Ring` has no branch')],
  ]);
});
