import { expect, it } from 'vitest';
import { command } from '../../support/command.js';
import { filesOf, project, read } from '../../support/project.js';
import { expectSound, refusalCases, remedyCases } from '../../support/remedy-cases.js';
import { DEMO, EVERY_SHAPE, LADDER, SHAPES } from '../../support/samples.js';
import { LADDERS } from './ladder-samples.js';

remedyCases('visitor', {
  // ESLint suggests a visitor wherever it stays in one file.
  ...Object.fromEntries(
    Object.entries(LADDERS).map(([name, sample]) => [
      name,
      sample.args
        ? sample
        : { ...sample, offered: Object.keys(filesOf(sample.code)).length > 1 ? 'nothing' : 'suggestion' },
    ]),
  ),
  'branches that start by casting the subject': {
    offered: 'suggestion',
    code: `
      ${SHAPES}
      export function size(shape: Shape): number {
        if (shape instanceof Circle) { //!
          const round: Circle = <Circle>shape;
          return round.radius + shape.id;
        }
        if (shape instanceof Square) {
          const any: Shape = shape;
          return any.id;
        }
        if (shape instanceof Line) return shape.length;
        return 0;
      }
      ${DEMO}`,
  },
  // Two special cases draw no report, but the command takes them.
  'a function hoisted from below': { ...LADDERS['a function hoisted from below'], offered: 'nothing' },
  'a subject that may be anything': {
    offered: 'nothing',
    code: `
      ${SHAPES}
      export function f(value: unknown): string {
        if (value instanceof Circle) return "circle"; //!
        if (value instanceof Square) return \`square \${value.side}\`;
        return \`not a shape: \${typeof value}\`;
      }
      export const demo = () => [...${EVERY_SHAPE}, null, "text"].map(f);`,
  },
  'a subject that a lookup may miss': {
    offered: 'suggestion',
    code: `
      ${SHAPES}
      export function f(shapes: Shape[]): number {
        const first = shapes[0];
        if (first instanceof Circle) return first.radius; //!
        if (first instanceof Square) return first.side;
        return 0;
      }
      export const demo = () => [f([new Square()]), f([])];`,
  },
  'a property as subject, after another test': {
    offered: 'suggestion',
    code: `
      ${SHAPES}
      export class Frame {
        #calls = 0;
        constructor(private readonly shape: Shape) {}
        width(hidden: boolean): number {
          if (hidden) {
            return 0;
          } else if (this.shape instanceof Circle) { //!
            this.#calls++;
            return this.shape.radius;
          } else if (this.shape instanceof Square) {
            return this.shape.side;
          }
          return this.#calls;
        }
      }
      export const demo = () => ${EVERY_SHAPE}.flatMap((shape) => [true, false].map((hidden) => new Frame(shape).width(hidden)));`,
  },
  "a name of the user's choice": {
    offered: 'suggestion',
    args: ['--name', 'ShapeCases'],
    code: `
      //// main.ts
      ${SHAPES}
      export const round = (s: Shape) => (s instanceof Circle ? "yes" : s instanceof Square ? "no" : "?"); //!
      export const demo = () => ${EVERY_SHAPE}.map(round);`,
  },
  'a module that must still be loaded': {
    offered: 'nothing',
    code: `
      //// registry.ts
      export const loaded: string[] = [];
      //// pet.ts
      export abstract class Pet { name = "pet"; }
      //// pets.ts
      import { Pet } from "./pet.js";
      import { loaded } from "./registry.js";
      export class Cat extends Pet {}
      export class Dog extends Pet {}
      loaded.push("pets");
      //// main.ts
      import type { Pet } from "./pet.js";
      import { Cat, Dog } from "./pets.js";
      import { loaded } from "./registry.js";
      export const f = (pet: Pet) => (pet instanceof Cat ? 1 : pet instanceof Dog ? 2 : 0); //!
      export const demo = () => loaded;`,
  },
  'narrowing that only the compiler can vouch for': {
    offered: 'suggestion',
    code: `
      ${SHAPES}
      export function f(shape: Shape): number {
        let found: number | undefined;
        if (shape instanceof Circle) { found = shape.radius; found++; } //!
        else if (shape instanceof Square) found = shape.side;
        return found ?? 0;
      }
      export const demo = () => ${EVERY_SHAPE}.map((shape) => f(shape));`,
  },
  'a state machine that assigns its state': {
    offered: 'suggestion',
    code: `
      ${SHAPES}
      export class Morph {
        private shape: Shape = new Circle();
        step(): number {
          if (this.shape instanceof Circle) { //!
            this.shape.radius -= 1;
            if (this.shape.radius === 0) this.shape = new Square();
          } else if (this.shape instanceof Square) {
            this.shape = this.shape.side > 1 ? new Line() : new Dot();
            this.shape.id += 10;
          } else if (this.shape instanceof Line) this.shape = new Dot();
          return this.shape.id;
        }
      }
      export const demo = (morph = new Morph()) => [1, 2, 3, 4, 5].map(() => morph.step());`,
  },
  'one branch that awaits, into a list of the function': {
    offered: 'suggestion',
    code: `
      ${SHAPES}
      export async function f(shapes: Shape[]): Promise<string> {
        const sizes: number[] = [];
        for (const shape of shapes) {
          if (shape instanceof Circle) sizes.push(await Promise.resolve(shape.radius)); //!
          else if (shape instanceof Square) sizes.push(shape.side);
          else if (shape instanceof Line) sizes.push(shape.length);
        }
        return sizes.join();
      }
      export const demo = () => f(${EVERY_SHAPE});`,
  },
  'a stand-in that a pool starts with, and a fallback that only throws': {
    offered: 'nothing',
    code: `
      ${SHAPES}
      export function f(shape: Shape): number {
        if (shape instanceof Circle) return shape.radius; //!
        if (shape instanceof Square) return shape.side;
        if (shape instanceof Line) return shape.length;
        throw new Error("unknown");
      }
      let pooled = { id: 0 } as Shape;
      export const demo = () => [new Circle(), new Line()].map((it) => ((pooled = it), f(pooled)));`,
  },
  'branches that end in continue': {
    offered: 'suggestion',
    code: `
      ${SHAPES}
      export function f(shapes: Shape[]): number[] {
        const sizes: number[] = [];
        for (const shape of shapes) {
          if (shape instanceof Circle) { //!
            if (shape.radius > 9) continue;
            sizes.push(shape.radius);
            continue;
          }
          if (shape instanceof Square) sizes.push(shape.side);
          else if (shape instanceof Line) { sizes.push(shape.length); continue; }
          sizes.push(-1);
        }
        return sizes;
      }
      export const demo = () => f(${EVERY_SHAPE});`,
  },
  'a guarded fallback for a subject that may be anything': {
    offered: 'suggestion',
    code: `
      ${SHAPES}
      export function f(shape: Shape, log: number[]): void {
        if (shape instanceof Circle) log.push(shape.radius); //!
        else if (shape instanceof Square) log.push(shape.side);
        else if (shape.id > 5) log.push(shape.id);
        else if (shape instanceof Line) log.push(shape.length);
        else log.push(-shape.id);
      }
      const stray: any = 7;
      export const demo = (log: number[] = []) => [...${EVERY_SHAPE}, stray as Shape].map((it) => (f(it, log), [...log]));`,
  },
});

remedyCases(
  'visitor',
  {
    "the family's own visitor": {
      offered: 'suggestion',
      code: `
      export interface TreeVisitor<T> { leaf(it: Leaf): T; fork(it: Fork): T; stump(it: Stump): T }
      export abstract class Tree { abstract accept<T>(visitor: TreeVisitor<T>): T; }
      export class Leaf extends Tree { colour = "green"; accept<T>(visitor: TreeVisitor<T>) { return visitor.leaf(this); } }
      export class Fork extends Tree { ways = 2; accept<T>(visitor: TreeVisitor<T>) { return visitor.fork(this); } }
      export class Stump extends Tree { accept<T>(visitor: TreeVisitor<T>) { return visitor.stump(this); } }
      export function f(tree: Tree): string {
        if (tree instanceof Leaf) return tree.colour; //!
        if (tree instanceof Fork) return \`\${tree.ways} ways\`;
        return "bare";
      }
      export const demo = () => [new Leaf(), new Fork(), new Stump()].map(f);`,
    },
  },
  { folder: 'visitor-reuse' },
);

refusalCases('visitor', {
  'break and continue': [
    'control-flow',
    '`break` or `continue`',
    `
      ${SHAPES}
      export function f(all: Shape[]) {
        for (const s of all) {
          if (s instanceof Circle) continue; //!
          else if (s instanceof Square) break;
        }
      }`,
  ],
  'a case that falls through': [
    'control-flow',
    'falls through',
    `
      ${SHAPES}
      export function f(s: Shape, log: number[]) {
        switch (s.constructor) {
          case Circle: log.push(1); //!
          case Square: log.push(2);
        }
      }`,
  ],
  'an effect before the class test': [
    'control-flow',
    'does something before',
    `
      ${SHAPES}
      export const f = (s: Shape, tick: () => boolean) => (tick() && s instanceof Circle ? 1 : s instanceof Square ? 2 : 0); //!`,
  ],
  'a var that outlives its branch': [
    'control-flow',
    'used outside it',
    `
      ${SHAPES}
      export function f(s: Shape) {
        if (s instanceof Circle) { var n: number | undefined = 1; } //!
        else if (s instanceof Square) { n = 2; }
        return n;
      }`,
  ],
  'a branch that goes on after its await, in a loop': [
    'control-flow',
    'Only some branches end in an `await`',
    `
      ${SHAPES}
      export async function f(all: Shape[], log: number[]) {
        for (const s of all) {
          if (s instanceof Circle) { await log.push(0); log.push(1); } //!
          else if (s instanceof Square) log.push(2);
          log.push(3);
        }
      }`,
  ],
  'a shadowed branch': [
    'unreachable-branch',
    'can never run',
    `
      ${SHAPES}
      class Disc extends Circle {}
      export const f = (s: Shape) => (s instanceof Circle ? 1 : s instanceof Square ? 2 : s instanceof Disc ? 3 : 0); //!`,
  ],
  'a subject that a branch changes': [
    'unstable-subject',
    'could change',
    `
      ${SHAPES}
      export class Slot {
        shape: Shape = new Dot();
        clear() { this.shape = new Dot(); }
        f() {
          if (this.shape instanceof Circle) { this.clear(); return this.shape.id; } //!
          if (this.shape instanceof Square) return 2;
          return 0;
        }
      }`,
  ],
  'a getter as subject': [
    'unstable-subject',
    'is a getter',
    `
      ${SHAPES}
      const feed = { get next(): Shape { return new Dot(); } };
      export const f = () => (feed.next instanceof Circle ? 1 : feed.next instanceof Square ? 2 : 0); //!`,
  ],
  'a class outside the family': [
    'outside-family',
    '`Date` is no kind of `Shape`',
    `
      ${SHAPES}
      export const f = (s: Shape) => (s instanceof Circle ? 1 : s instanceof Square ? 2 : s instanceof Date ? 3 : 0); //!`,
  ],
  'an object literal as a shape': [
    'plain-data',
    'without being an instance',
    `
      ${SHAPES}
      ${LADDER}
      export const plain = size({ id: 1 });`,
  ],

  'a look-alike class': [
    'plain-data',
    'without being an instance',
    `
      ${SHAPES}
      ${LADDER}
      class Twin { id = 1; }
      export const all: Shape[] = [new Circle(), new Twin()];`,
  ],
  'a visitor that some class refuses': [
    'existing-design',
    '`Stump` does not simply call it',
    `
      interface TreeVisitor<T> { leaf(it: Leaf): T; fork(it: Fork): T }
      abstract class Tree { abstract accept<T>(visitor: TreeVisitor<T>): T; }
      class Leaf extends Tree { accept<T>(visitor: TreeVisitor<T>) { return visitor.leaf(this); } }
      class Fork extends Tree { accept<T>(visitor: TreeVisitor<T>) { return visitor.fork(this); } }
      class Stump extends Tree { accept<T>(): T { throw new Error(); } }
      export const f = (t: Tree) => (t instanceof Leaf ? 1 : t instanceof Fork ? 2 : 0); //!`,
  ],
  'a result that would not compile': [
    'compile-error',
    'TS18048',
    `
      ${SHAPES}
      export function f(s: Shape, box: { label?: string }) {
        if (!box.label) return 0;
        if (s instanceof Circle) return box.label.length; //!
        if (s instanceof Square) return 2;
        return 0;
      }`,
  ],
  'a comment in an import that must change': [
    'comment-lost',
    'holds a comment',
    `
      //// shapes.ts
      ${SHAPES}
      //// main.ts
      import { Circle /* round */, type Shape, Square } from "./shapes.js";
      export const f = (s: Shape) => (s instanceof Circle ? 1 : s instanceof Square ? 2 : 0); //!`,
  ],

  'an await that a catch would now wait for': [
    'control-flow',
    'Only some branches end in an `await`',
    `
      ${SHAPES}
      export async function f(s: Shape, log: number[]) {
        try {
          if (s instanceof Circle) return await log.push(1); //!
          else if (s instanceof Square) return log.push(2);
          throw new Error();
        } catch { log.push(3); }
      }`,
  ],
  'a taken name': [
    'name-clash',
    '`Circle` is taken',
    `
      ${SHAPES}
      ${LADDER}`,
    { args: ['--name', 'Circle'] },
  ],
  'a guard that assigns to the subject': [
    'unstable-subject',
    'A branch assigns to `s`',
    `
      ${SHAPES}
      export function f(s: Shape, log: Shape[]) {
        if (s instanceof Circle) log.push(s); //!
        else if (s instanceof Square && log.push((s = new Dot())) > 1) log.pop();
      }`,
  ],
  'a call of eval': [
    'control-flow',
    '`eval` can see',
    `
      ${SHAPES}
      export const f = (s: Shape): number => (s instanceof Circle ? eval("1") : s instanceof Square ? 2 : 0); //!`,
  ],
  'a case that shares its code with default': [
    'control-flow',
    'shares its code with `default`',
    `
      ${SHAPES}
      export function f(s: Shape) {
        switch (true) {
          case s instanceof Circle: return 1; //!
          case s instanceof Square: return 2;
          case s instanceof Line:
          default: return 0;
        }
      }`,
  ],
  'cases that share a variable': [
    'control-flow',
    'Cases share a variable',
    `
      ${SHAPES}
      export function f(s: Shape) {
        switch (true) {
          case s instanceof Circle: let size = 1; return size; //!
          case s instanceof Square: size = 2; return size;
        }
      }`,
  ],
  'a case with a guard that is no boolean': [
    'control-flow',
    '`if` cannot repeat',
    `
      ${SHAPES}
      export function f(s: Shape, count: number) {
        switch (true) {
          case s instanceof Circle && count: return 1; //!
          case s instanceof Square: return 2;
        }
      }`,
  ],
  'a branch above that goes on into the ladder': [
    'control-flow',
    'middle of the ladder',
    `
      ${SHAPES}
      export function f(s: Shape, log: number[]) {
        if (log.length > 9) log.pop();
        else if (s instanceof Circle) return 1; //!
        if (s instanceof Square) return 2;
        return 0;
      }`,
  ],
  'branches of which only some return': [
    'control-flow',
    'Some branches return',
    `
      ${SHAPES}
      export function f(shapes: Shape[], log: number[]) {
        for (const s of shapes) {
          if (s instanceof Circle) return; //!
          else if (s instanceof Square) log.push(2);
        }
      }`,
  ],
  'a generator that uses what it is sent': [
    'control-flow',
    'A generator can only be split',
    `
      ${SHAPES}
      export function* f(s: Shape, log: number[]): Generator<number, void, number> {
        if (s instanceof Circle) log.push(yield 1); //!
        else if (s instanceof Square) yield 2;
      }`,
  ],
  'a branch that yields and uses `this`': [
    'control-flow',
    'both yields and uses `this`',
    `
      ${SHAPES}
      export class Ruler {
        unit = 1;
        *f(s: Shape) {
          if (s instanceof Circle) yield this.unit; //!
          else if (s instanceof Square) yield 2;
        }
      }`,
  ],
  'a promise returned from inside try': [
    'control-flow',
    'Only some branches end in an `await`',
    `
      ${SHAPES}
      export async function f(s: Shape, load: () => Promise<number>) {
        try {
          if (s instanceof Circle) return Promise.resolve(await load()); //!
          if (s instanceof Square) return await load();
          return await load();
        } catch { return 0; }
      }`,
  ],
  'an interface whose subject may be anything': [
    'plain-data',
    'no test at run time can tell',
    `
      interface Coin { pence: number }
      class Head implements Coin { pence = 1; }
      class Tail implements Coin { pence = 2; }
      export const f = (c: unknown) => (c instanceof Head ? 1 : c instanceof Tail ? 2 : 0); //!`,
  ],
  'a family with a class in JavaScript above it': [
    'not-editable',
    'mixes JavaScript and TypeScript',
    `
      //// shape.js
      export class Shape { id = 0; }
      //// main.ts
      import { Shape } from "./shape.js";
      class Circle extends Shape { radius = 2; }
      class Square extends Shape { side = 3; }
      export const f = (s: Shape) => (s instanceof Circle ? 1 : s instanceof Square ? 2 : 0); //!`,
  ],
  'a visitor that needs more arguments': [
    'existing-design',
    'needs more arguments',
    `
      interface Walker { leaf(it: Leaf): number; fork(it: Fork): number }
      abstract class Tree { abstract accept(visitor: Walker, depth: number): number; }
      class Leaf extends Tree { accept(visitor: Walker) { return visitor.leaf(this); } }
      class Fork extends Tree { accept(visitor: Walker) { return visitor.fork(this); } }
      export const f = (t: Tree) => (t instanceof Leaf ? 1 : t instanceof Fork ? 2 : 0); //!`,
  ],
  'a visitor that needs another member': [
    'existing-design',
    'also needs `depth`',
    `
      interface Walker { depth: number; leaf(it: Leaf): number; fork(it: Fork): number }
      abstract class Tree { abstract accept(visitor: Walker): number; }
      class Leaf extends Tree { accept(visitor: Walker) { return visitor.leaf(this); } }
      class Fork extends Tree { accept(visitor: Walker) { return visitor.fork(this); } }
      export const f = (t: Tree) => (t instanceof Leaf ? 1 : t instanceof Fork ? 2 : 0); //!`,
  ],
  'a visitor that hands back no result': [
    'existing-design',
    'does not hand back a result',
    `
      interface Walker { leaf(it: Leaf): void; fork(it: Fork): void }
      abstract class Tree { abstract accept(visitor: Walker): void; }
      class Leaf extends Tree { accept(visitor: Walker) { visitor.leaf(this); } }
      class Fork extends Tree { accept(visitor: Walker) { visitor.fork(this); } }
      export const f = (t: Tree) => (t instanceof Leaf ? 1 : t instanceof Fork ? 2 : 0); //!`,
  ],
  'a visitor that cannot tell two classes apart': [
    'existing-design',
    'the ladder tells them apart',
    `
      interface Walker { leaf(it: Leaf): number; fork(it: Fork): number }
      abstract class Tree { abstract accept(visitor: Walker): number; }
      class Leaf extends Tree { accept(visitor: Walker) { return visitor.leaf(this); } }
      class Fork extends Tree { accept(visitor: Walker) { return visitor.fork(this); } }
      class Bud extends Leaf {}
      export const f = (t: Tree) => (t instanceof Bud ? 3 : t instanceof Leaf ? 1 : t instanceof Fork ? 2 : 0); //!`,
  ],
});

it('shadows no variable, drops needless casts, keeps each comment with its branch, and names a fallback that goes', () => {
  const root = project(`
      abstract class Post { to = ""; }
      class Letter extends Post { pages = 2; }
      class Parcel extends Post { grams = 900; }
      export function sort(post: Post, log: unknown[]): void {
        // Letters are counted
        if (post instanceof Letter) {
          log.push((<Letter>post).pages);
          // Parcels are weighed
        } else if (post instanceof Parcel) {
          log.push((post as Parcel).grams);
        } else {
          log.push("unknown");
        }
      }`);
  const { stderr } = command(root, 'refactor', 'main.ts:6', '--to', 'visitor', '--write');
  expect(read(root)['main.ts'].replace(/\s+/g, ' ')).toContain(
    'visitLetter: (letter) => { // Letters are counted log.push(letter.pages); }, visitParcel: (parcel) => { // Parcels are weighed log.push(parcel.grams); },',
  );
  expect(stderr).toContain('The fallback goes');
});

it('requires the base in a CommonJS caller that did not', async () => {
  const files = filesOf(`
      //// coins.js
      class Coin {}
      class Copper extends Coin { grams = 3; }
      class Silver extends Coin { purity = 9; }
      module.exports = { Coin, Copper, Silver };
      //// main.js
      const { Copper, Silver } = require("./coins");
      function worth(coin) {
        if (coin instanceof Copper) return coin.grams;
        if (coin instanceof Silver) return coin.purity;
        return 0;
      }
      module.exports = { demo: () => [new Copper(), new Silver(), 7].map((it) => worth(it)) };`);
  const root = project(files);
  expect(command(root, 'refactor', 'main.js:3', '--to', 'visitor', '--write').status).toBe(0);
  expect(read(root)['main.js']).toContain('const { Copper, Silver, Coin } = require("./coins");');
  await expectSound(files, read(root));
});
