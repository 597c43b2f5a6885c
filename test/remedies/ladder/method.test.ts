import { refusalCases, remedyCases } from '../../support/remedy-cases.js';
import { DEMO, EVERY_SHAPE, LADDER, SHAPES, ZOO } from '../../support/samples.js';
import { LADDERS } from './ladder-samples.js';

remedyCases('method', {
  ...LADDERS,
  // These need the caller, or only yield constants, so ESLint suggests something else.
  ...Object.fromEntries(
    [
      "effects, the caller's this and its locals",
      'branches that set one variable',
      'a function hoisted from below',
    ].map((name) => [name, { ...LADDERS[name], offered: 'nothing' }]),
  ),
  "a name of the user's choice": {
    offered: 'suggestion',
    args: ['--name', 'extent'],
    code: `
      ${SHAPES}
      ${LADDER}
      ${DEMO}`,
  },
  'a getter that a decorator caches': {
    offered: 'suggestion',
    code: `
      ${SHAPES}
      function cached<T>(get: () => T, _context: unknown): () => T {
        let value: T | undefined;
        return function (this: unknown) { return (value ??= get.call(this)); };
      }
      let made = 0;
      class Box {
        @cached get shape(): Shape { made++; return new Square(); }
      }
      export function size(box: Box): number {
        if (box.shape instanceof Circle) return box.shape.radius; //!
        if (box.shape instanceof Square) return box.shape.side;
        if (box.shape instanceof Line) return box.shape.length;
        return 0;
      }
      export const demo = () => [size(new Box()), made];`,
  },
  'a fallback that throws for some class': {
    offered: 'suggestion',
    code: `
      ${SHAPES}
      export function size(shape: Shape): number {
        if (shape instanceof Circle) return shape.radius; //!
        if (shape instanceof Square) return shape.side;
        if (shape instanceof Line) return shape.length;
        throw new RangeError("no size");
      }
      export const demo = () => ${EVERY_SHAPE}.map((shape) => { try { return size(shape); } catch (error) { return String(error); } });`,
  },
  'a variable that the branches assign to, and one that is typed any': {
    offered: 'nothing',
    code: `
      ${SHAPES}
      const scaled = (size: number, factors: number[]) => size * factors.length;
      export function total(shapes: (Shape | undefined)[], factors: any[]): number {
        let sum = 0;
        for (const shape of shapes) {
          if (shape instanceof Circle) { //!
            if (sum > 5) continue;
            sum += scaled(shape.radius, factors);
          } else if (shape instanceof Square) sum *= shape.side;
          else if (shape instanceof Line) sum -= shape.length;
        }
        return sum;
      }
      export const demo = () => total([...${EVERY_SHAPE}, undefined, new Circle()], [1, 2]);`,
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
    'in no project',
    `
      //// .hidden/main.ts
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
        #unit() { return 2; }
        f(s: Shape) { return s instanceof Circle ? this.#unit() : s instanceof Square ? 2 : 0; } //!
      }`,
  ],
  'a write to a local': [
    'needs-caller',
    "assign to the caller's `total` and `count`",
    `
      ${SHAPES}
      export function f(s: Shape, total: number, count: number) {
        if (s instanceof Circle) total += 1; //!
        else if (s instanceof Square) count *= 2;
        return total + count;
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
  'a family that is only declared': [
    'not-editable',
    'only declared here',
    `
      ${SHAPES.replaceAll('export', 'export declare').replaceAll(/ = \d/g, ': number')}
      ${LADDER}`,
  ],
  'a family in JavaScript': [
    'not-editable',
    'cannot move into a JavaScript file',
    `
      //// shapes.js
      ${SHAPES.replace('abstract ', '')}
      //// main.ts
      import { Circle, Line, type Shape, Square } from "./shapes.js";
      ${LADDER}`,
  ],
  'a branch that reads its own module': [
    'needs-caller',
    'depends on the module',
    `
      //// shapes.ts
      ${SHAPES}
      //// main.ts
      import { Circle, type Shape, Square } from "./shapes.js";
      export const f = (s: Shape) => (s instanceof Circle ? String(import.meta) : s instanceof Square ? "a" : ""); //!`,
  ],
  'the subject inside a function of its own': [
    'needs-caller',
    'a `this` of its own',
    `
      ${SHAPES}
      export const f = (s: Shape) => (s instanceof Circle ? [1].map(function () { return s.id; }) : s instanceof Square ? [2] : []); //!`,
  ],
  'the `this` of a static method': [
    'needs-caller',
    'no instance of a class',
    `
      ${SHAPES}
      export class Ruler {
        static unit = 2;
        static f(s: Shape) { return s instanceof Circle ? this.unit : s instanceof Square ? 2 : 0; } //!
      }`,
  ],
  'a local that is declared later': [
    'needs-caller',
    'may have no value yet',
    `
      ${SHAPES}
      export function f(s: Shape) {
        const read = s instanceof Circle ? () => late : s instanceof Square ? () => 2 : () => 0; //!
        const late = 1;
        return read();
      }`,
  ],

  'a local of a type that has no name': [
    'unnameable',
    'spell out the type',
    `
      ${SHAPES}
      export function f(s: Shape) {
        const unit = Object.assign(() => 1, { size: 2 } as { size: number; [key: string]: number });
        return s instanceof Circle ? unit.size : s instanceof Square ? 2 : 0; //!
      }`,
  ],
  'a type that is local to the function': [
    'unnameable',
    '`Unit` cannot be named',
    `
      ${SHAPES}
      export function f(s: Shape) {
        interface Unit { size: number }
        const unit: Unit = { size: 1 };
        return s instanceof Circle ? unit.size : s instanceof Square ? 2 : 0; //!
      }`,
  ],
  'an import with attributes': [
    'unnameable',
    'with attributes',
    `
      //// shapes.ts
      ${SHAPES}
      //// units.json
      { "size": 1 }
      //// main.ts
      import { Circle, type Shape, Square } from "./shapes.js";
      import units from "./units.json" with { type: "json" };
      export const f = (s: Shape) => (s instanceof Circle ? units.size : s instanceof Square ? 2 : 0); //!`,
  ],
  'an import into a script': [
    'unnameable',
    'no ES module',
    `
      //// shapes.ts
      ${SHAPES.replaceAll('export ', '')}
      //// units.ts
      export const unit = 1;
      //// main.ts
      import { unit } from "./units.js";
      export const f = (s: Shape) => (s instanceof Circle ? unit : s instanceof Square ? 2 : 0); //!`,
  ],
  'a family of over a thousand classes': [
    'too-large',
    '1001 descendants',
    `
      ${SHAPES}
      ${Array.from({ length: 997 }, (_, it) => `class More${it} extends Shape {}`).join(' ')}
      ${LADDER}`,
  ],
});

remedyCases('method', {
  'a method that the classes have already': {
    offered: 'suggestion',
    code: `
      interface Question { title: string }
      class YesNo implements Question { title = ""; answer(reply: string) { return reply === "y"; } }
      class Amount implements Question { title = ""; answer(reply: string) { return Number(reply) > 0; } }
      function accepts(question: Question, reply: string): boolean {
        if (question instanceof YesNo) return question.answer(reply); //!
        if (question instanceof Amount) return question.answer(reply);
        throw new Error("unknown question");
      }
      export const demo = () => [accepts(new YesNo(), "y"), accepts(new Amount(), "y")];`,
  },
  'few classes that have anything to do, and an object literal': {
    offered: 'suggestion',
    code: `
      interface Perk { title: string }
      class Shield implements Perk { title = "shield"; charges = 0; }
      class Haste implements Perk { title = "haste"; turns = 2; }
      class Luck implements Perk { title = "luck"; rolls = 2; }
      ${['Calm', 'Keen', 'Brave', 'Witty'].map((it) => `class ${it} implements Perk { title = "${it}"; }`).join('\n      ')}
      function endTurn(perk: Perk): void {
        if (perk instanceof Shield) perk.charges = 3; //!
        else if (perk instanceof Haste) perk.turns -= 1;
        else if (perk instanceof Luck) perk.rolls = 0;
      }
      const perks: Perk[] = [new Shield(), new Haste(), new Luck(), new Calm(), new Keen(), new Brave(), new Witty(), { title: "odd" }];
      export const demo = () => [perks.forEach(endTurn), perks];`,
  },
  'recursion, and a variable of type any': {
    offered: 'nothing',
    code: `
      //// entries.ts
      export abstract class Entry { name = ""; }
      export class Note extends Entry { bytes = 10; }
      export class Folder extends Entry { children: Entry[] = [new Note()]; }
      //// main.ts
      import { type Entry, Folder, Note } from "./entries.js";
      function size(entry: Entry, extra: any[]): number {
        if (entry instanceof Note) return entry.bytes + extra.length; //!
        if (entry instanceof Folder) return entry.children.reduce((sum, child) => sum + size(child, extra), 0);
        throw new Error("unknown entry");
      }
      export const demo = () => size(new Folder(), [1]);`.replace('extra: any[]', 'extra: Array<any>'),
  },
  'the nearest base that the ladder needs': {
    offered: 'suggestion',
    code: `
      abstract class Part { name = ""; }
      class Panel extends Part {}
      abstract class Fastener extends Part { thread = 6; }
      class Bolt extends Fastener { length = 40; }
      class Nut extends Fastener { sides = 6; }
      class Screw extends Fastener { turns = 9; }
      function grip(part: Part): number {
        if (part instanceof Bolt) return part.length; //!
        if (part instanceof Nut) return part.sides;
        if (part instanceof Screw) return part.turns;
        return 0;
      }
      export const demo = () => [new Panel(), new Bolt(), new Nut(), new Screw()].map(grip);`,
  },
});

refusalCases('method', {
  'an import of another layer': [
    'needs-caller',
    'may be of another layer',
    `
      //// common/shapes.ts
      ${SHAPES}
      //// server/disk.ts
      export const save = (size: number) => size;
      //// server/main.ts
      import { Circle, Line, type Shape, Square } from "../common/shapes.js";
      import { save } from "./disk.js";
      export function store(s: Shape): number {
        if (s instanceof Circle) return save(s.radius); //!
        if (s instanceof Square) return s.side;
        if (s instanceof Line) return s.length;
        return 0;
      }`,
  ],
});

remedyCases('method', {
  "the caller's private field, and a block comment": {
    offered: 'nothing',
    code: `
      ${SHAPES}
      class Sheet {
        private readonly marks: number[] = [];
        draw(shapes: Shape[]) {
          for (const shape of shapes) {
            if (shape instanceof Circle) { //!
              /*
               * Twice as wide.
               */
              this.marks.push(shape.radius * 2);
            } else if (shape instanceof Square) this.marks.push(shape.side);
            else if (shape instanceof Line) this.marks.unshift(shape.length);
          }
          return this.marks;
        }
      }
      export const demo = () => new Sheet().draw(${EVERY_SHAPE});`,
  },
  'guards that compare the name of a class without subclasses': {
    offered: 'suggestion',
    code: `
      ${SHAPES}
      const isCircle = (it: Shape): it is Circle => it.constructor.name === "Circle";
      const isSquare = (it: Shape): it is Square => it.constructor.name === "Square";
      const isLine = (it: Shape): it is Line => it.constructor.name === "Line";
      export function size(shape: Shape): number {
        if (isCircle(shape)) return shape.radius; //!
        if (isSquare(shape)) return shape.side;
        if (isLine(shape)) return shape.length;
        return 0;
      }
      export const demo = () => ${EVERY_SHAPE}.map((shape) => size(shape));`,
  },
});
