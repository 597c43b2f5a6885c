import { refusalCases, remedyCases } from '../../support/remedy-cases.js';
import { EVERY_SHAPE, LADDER, SHAPES } from '../../support/samples.js';

remedyCases('collapse', {
  'with the fallback, keeping each comment': {
    offered: 'fix',
    code: `
      ${SHAPES}
      export function f(shape: Shape): number {
        if (shape instanceof Circle) { //!
          // Round.
          return shape.id;
        } else if (shape instanceof Square) {
          return shape.id; // Boxy.
        }
        return shape.id;
      }
      export const demo = () => ${EVERY_SHAPE}.map((shape) => f(shape));`,
  },
  'without a fallback': {
    offered: 'suggestion',
    code: `
      ${SHAPES}
      export function f(shape: Shape): number[] {
        const ids: number[] = [];
        if (shape instanceof Circle) ids.push(shape.id); //!
        else if (shape instanceof Square) ids.push(shape.id);
        return ids;
      }
      export const demo = () => ${EVERY_SHAPE}.map((shape) => f(shape));`,
  },
  'an expression, and the imports it orphans': {
    offered: 'fix',
    options: { noUnusedLocals: true },
    code: `
      //// shapes.ts
      ${SHAPES}
      //// ids.ts
      import { Circle, type Shape, Square } from "./shapes.js";
      export const f = (s: Shape) => (s instanceof Circle ? s.id : s instanceof Square ? s.id : s.id); //!
      //// main.ts
      import { f } from "./ids.js";
      import { Circle, Dot, Line, Square } from "./shapes.js";
      export const demo = () => ${EVERY_SHAPE}.map((shape) => f(shape));`,
  },
  'an object literal as the body of an arrow': {
    offered: 'fix',
    code: `
      ${SHAPES}
      export const f = (s: Shape) => s instanceof Circle ? { id: s.id } : s instanceof Square ? { id: s.id } : { id: s.id }; //!
      export const demo = () => ${EVERY_SHAPE}.map(f);`,
  },
  'neighbours without semicolons': {
    offered: 'fix',
    code: `
      ${SHAPES}
      export function f(s: Shape) {
        const log: number[] = []
        if (s instanceof Circle) { [s.id].forEach((it) => log.push(it)) } //!
        else if (s instanceof Square) { [s.id].forEach((it) => log.push(it)) }
        else { [s.id].forEach((it) => log.push(it)) }
        [2].forEach((it) => log.push(it))
        return log
      }
      export const demo = () => ${EVERY_SHAPE}.map(f)`,
  },
});

refusalCases('collapse', {
  'branches that differ': [
    'not-applicable',
    'not all the same',
    `
      ${SHAPES}
      ${LADDER}`,
  ],
  'branches that may both run': [
    'control-flow',
    'More than one',
    `
      ${SHAPES}
      export function f(s: Shape, log: number[]) {
        if (s instanceof Circle) log.push(1); //!
        if (s instanceof Square) log.push(1);
      }`,
  ],
  'a subject that is a getter': [
    'control-flow',
    'evaluated between the tests',
    `
      ${SHAPES}
      class Box { get shape(): Shape { return new Dot(); } }
      export const f = (box: Box) => (box.shape instanceof Circle ? 1 : box.shape instanceof Square ? 1 : 0); //!`,
  ],
  'a test of another value between the branches': [
    'not-applicable',
    'not all the same',
    `
      ${SHAPES}
      export function f(s: Shape, other: Shape) {
        if (s instanceof Circle) return 1; //!
        if (other instanceof Dot) return 2;
        if (s instanceof Square) return 1;
        return 0;
      }`,
  ],
  'an early break': [
    'control-flow',
    'leaves the `switch` early',
    `
      ${SHAPES}
      export function f(s: Shape, log: number[]) {
        switch (true) {
          case s instanceof Circle: if (log.length) break; log.push(1); break; //!
          case s instanceof Square: if (log.length) break; log.push(1); break;
        }
      }`,
  ],
  'a result that is called': [
    'control-flow',
    'The result is called',
    `
      ${SHAPES}
      export const f = (s: Shape, o: { go(): void }) => (s instanceof Circle ? o.go : s instanceof Square ? o.go : o.go)(); //!`,
  ],
  'a switch on the constructor': [
    'not-applicable',
    'Stack the `case` labels',
    `
      ${SHAPES}
      export function f(s: Shape) {
        switch (s.constructor) {
          case Circle: return 1; //!
          case Square: return 1;
        }
      }`,
  ],
});
