import { refusalCases, remedyCases } from '../../support/remedy-cases.js';
import { DEMO, EVERY_SHAPE, LADDER, SHAPES, ZOO } from '../../support/samples.js';
import { LADDERS } from './ladder-samples.js';

remedyCases('method', {
  ...LADDERS,
  // These need the caller, so the visitor is what ESLint suggests.
  ...Object.fromEntries(
    ["effects, the caller's this and its locals", 'branches that set one variable'].map((name) => [
      name,
      { ...LADDERS[name], offered: 'nothing' },
    ]),
  ),
  "a name of the user's choice": {
    offered: 'suggestion',
    args: ['--name', 'extent'],
    code: `
      ${SHAPES}
      ${LADDER}
      ${DEMO}`,
  },
  'a name that a class already has': {
    offered: 'suggestion',
    code: `
      ${SHAPES}
      ${LADDER.replace('function size', 'function radius')}
      export const demo = () => ${EVERY_SHAPE}.map(radius);`,
  },
});

refusalCases('method', {
  'a foreign family': [
    'not-editable',
    'belongs to a dependency',
    `
      ${ZOO}
      //// main.ts
      import { type Animal, Cat, Dog, Owl } from "zoo";
      export const f = (x: Animal) => (x instanceof Cat ? 1 : x instanceof Dog ? 2 : x instanceof Owl ? 3 : 0); //!`,
  ],
  'a file outside any project': [
    'no-project',
    'No tsconfig.json',
    `
      ${SHAPES}
      ${LADDER}`,
    { options: null },
  ],
  'a taken name': [
    'name-clash',
    '`side` is taken',
    `
      ${SHAPES}
      ${LADDER}`,
    { args: ['--name', 'side'] },
  ],
  'a private member of the caller': [
    'needs-caller',
    'hidden from other classes',
    `
      ${SHAPES}
      export class Ruler {
        #unit = 2;
        f(s: Shape) { return s instanceof Circle ? this.#unit : s instanceof Square ? 2 : 0; } //!
      }`,
  ],
  'a write to a local': [
    'needs-caller',
    "assigns to the caller's `total`",
    `
      ${SHAPES}
      export function f(s: Shape, total: number) {
        if (s instanceof Circle) total += 1; //!
        else if (s instanceof Square) total *= 2;
        return total;
      }`,
  ],
  super: [
    'needs-caller',
    '`super`',
    `
      ${SHAPES}
      class Base { size() { return 1; } }
      export class Ruler extends Base {
        f(s: Shape) { return s instanceof Circle ? super.size() : s instanceof Square ? 2 : 0; } //!
      }`,
  ],
  'a local that a call can change': [
    'unstable-subject',
    '`count` could change',
    `
      ${SHAPES}
      export function f(s: Shape, each: (step: () => void) => void, saved: (() => void)[]) {
        let count = 0;
        saved.push(() => count++);
        if (s instanceof Circle) { each(() => {}); return count; } //!
        if (s instanceof Square) return 2;
        return 0;
      }`,
  ],
  'a local of type any': [
    'unnameable',
    'typed `any`',
    `
      ${SHAPES}
      export const f = (s: Shape, extra: any[]) => (s instanceof Circle ? extra.length : s instanceof Square ? 2 : 0); //!`,
  ],
  'an import cycle': [
    'import-cycle',
    'would import each other',
    `
      //// shapes.ts
      ${SHAPES}
      //// units.ts
      import { Dot } from "./shapes.js";
      export const unit = () => new Dot().size;
      //// main.ts
      import { Circle, type Shape, Square } from "./shapes.js";
      import { unit } from "./units.js";
      export const f = (s: Shape) => (s instanceof Circle ? unit() : s instanceof Square ? 2 : 0); //!`,
  ],
});
