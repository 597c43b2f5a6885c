import { refusalCases, remedyCases } from '../support/remedy-cases.js';
import { DEMO, EVERY_SHAPE, LADDER, SHAPES } from '../support/samples.js';

remedyCases('visitor', {
  'a textbook ladder': {
    offered: 'suggestion',
    code: `
      ${SHAPES}
      ${LADDER}
      ${DEMO}`,
  },
  'alternatives, guards, subclasses and a trailing throw': {
    offered: 'suggestion',
    code: `
      ${SHAPES}
      export class Disc extends Circle { hole = 1; }
      export function f(shape: Shape, scale = 2): number {
        // Discs first.
        if (shape instanceof Disc && scale > 1) { //!
          return shape.hole; // the hole only
        }
        /* Flat things. */
        if (shape instanceof Square || shape instanceof Line) {
          const { id } = shape;
          return id * scale;
        }
        if (shape instanceof Circle) {
          if (shape.radius > scale) return shape.radius;
        }
        throw new Error(\`No size for shape number \${shape.id}, at this scale\`);
      }
      const attempt = (shape: Shape, scale: number) => { try { return f(shape, scale); } catch (error) { return String(error); } };
      export const demo = () => [...${EVERY_SHAPE}, new Disc()].flatMap((shape) => [attempt(shape, 1), attempt(shape, 2)]);`,
  },
  "effects, the caller's this and its locals": {
    offered: 'suggestion',
    code: `
      ${SHAPES}
      export class Canvas {
        readonly marks: string[] = [];
        draw(shape: Shape, colour: string): void {
          if (shape instanceof Circle) { //!
            this.marks.push(\`\${colour} circle \${shape.radius}\`);
          } else if (shape instanceof Square) {
            this.marks.push(\`square \${shape.side}\`);
          } else if (shape instanceof Line) {
            this.marks.push("line");
          }
          this.marks.push("done");
        }
      }
      export function demo() {
        const canvas = new Canvas();
        for (const shape of ${EVERY_SHAPE}) canvas.draw(shape, "red");
        return canvas.marks;
      }`,
  },
  'branches that set one variable': {
    offered: 'suggestion',
    code: `
      ${SHAPES}
      export function f(shape: Shape): string {
        let width: number;
        if (shape instanceof Circle) width = shape.radius * 2; //!
        else if (shape instanceof Square) width = shape.side;
        else if (shape instanceof Line) width = shape.length;
        else width = 0;
        return \`\${width}px\`;
      }
      export const demo = () => ${EVERY_SHAPE}.map((shape) => f(shape));`,
  },
  'an interface, a switch and a subject that may be absent': {
    offered: 'suggestion',
    code: `
      export interface Coin { pence: number }
      export class Penny implements Coin { pence = 1; }
      export class Pound implements Coin { pence = 100; gold = true; }
      export class Token implements Coin { pence = 0; }
      export function label(coin: Coin | undefined): string {
        switch (true) {
          case coin instanceof Penny: //!
            return "penny";
          case coin instanceof Pound:
            return coin.gold ? "gold" : "note";
          default:
            return "nothing";
        }
      }
      export const demo = () => [new Penny(), new Pound(), new Token(), undefined].map(label);`,
  },
  async: {
    offered: 'suggestion',
    code: `
      ${SHAPES}
      export async function f(shape: Shape, load: (n: number) => Promise<number>): Promise<number> {
        if (shape instanceof Circle) return (await load(shape.radius)) + 1; //!
        if (shape instanceof Square) return load(shape.side);
        if (shape instanceof Line) return shape.length;
        return 0;
      }
      export const demo = () => Promise.all(${EVERY_SHAPE}.map((shape) => f(shape, async (n) => n * 10)));`,
  },
  'a generator': {
    offered: 'suggestion',
    code: `
      ${SHAPES}
      export function* corners(shape: Shape): Generator<number> {
        if (shape instanceof Square) { //!
          yield shape.side;
          yield shape.side;
          return;
        }
        if (shape instanceof Line) {
          yield* [0, shape.length];
          return;
        }
        yield -1;
      }
      export const demo = () => ${EVERY_SHAPE}.map((shape) => [...corners(shape)]);`,
  },
  'a generic family': {
    offered: 'suggestion',
    code: `
      export abstract class Result<T> { abstract readonly sample?: T; }
      export class Ok<T> extends Result<T> { sample?: T; constructor(readonly value: T) { super(); } }
      export class Failed<T> extends Result<T> { sample?: T; reason = "lost"; }
      export function orElse<T>(result: Result<T>, other: T): T {
        if (result instanceof Ok) return result.value; //!
        if (result instanceof Failed) return other;
        throw new Error("unknown result");
      }
      export const demo = () => [orElse(new Ok(1), 2), orElse(new Failed<number>(), 2)];`,
  },
  'returns inside a loop': {
    offered: 'suggestion',
    code: `
      ${SHAPES}
      export function firstSize(shapes: Shape[]): number {
        for (const shape of shapes) {
          if (shape instanceof Circle && shape.id > 0) return shape.radius; //!
          if (shape instanceof Square) return shape.side;
          if (shape instanceof Line) return shape.length;
        }
        return 0;
      }
      export const demo = () => [firstSize(${EVERY_SHAPE}), firstSize([new Dot()])];`,
  },
  'exact constructors': {
    offered: 'suggestion',
    code: `
      ${SHAPES}
      export class Disc extends Circle {}
      export const f = (shape: Shape) => (shape.constructor === Circle ? "circle" : shape.constructor === Square ? "square" : "other"); //!
      export const demo = () => [...${EVERY_SHAPE}, new Disc()].map(f);`,
  },
  'tabs, single quotes and no semicolons': {
    offered: 'suggestion',
    code: `
      export abstract class Pet {
      \tname = 'pet'
      }
      export class Cat extends Pet {
      \tlives = 9
      }
      export class Dog extends Pet {
      \ttricks = ['sit']
      }
      export function describe(pet: Pet) {
      \tif (pet instanceof Cat) { //!
      \t\treturn \`cat
        with \${pet.lives} lives\`
      \t} else if (pet instanceof Dog) {
      \t\treturn pet.tricks.join()
      \t}
      \treturn 'pet'
      }
      export const demo = () => [new Cat(), new Dog()].map(describe)`,
  },
  'JavaScript with JSDoc': {
    offered: 'suggestion',
    options: { checkJs: true },
    code: `
      //// main.js
      export class Pet { name = "pet"; }
      export class Cat extends Pet { lives = 9; }
      export class Dog extends Pet { tricks = 2; }
      /**
       * @param {Pet} pet
       * @param {number} bonus
       * @returns {number}
       */
      export function score(pet, bonus) {
        if (pet instanceof Cat) return pet.lives + bonus; //!
        if (pet instanceof Dog) return pet.tricks;
        return 0;
      }
      export const demo = () => [new Pet(), new Cat(), new Dog()].map((pet) => score(pet, 1));`,
  },
  'across files, with aliases and a barrel': {
    offered: 'nothing',
    options: { paths: { '@/*': ['./src/*'] }, verbatimModuleSyntax: true, noUnusedLocals: true },
    code: `
      //// src/pets/pet.ts
      export abstract class Pet {
        name = 'pet';
      }
      //// src/pets/cat.ts
      import { Pet } from '@/pets/pet';

      export class Cat extends Pet {
        lives = 9;
      }
      //// src/pets/dog.ts
      import { Pet } from '@/pets/pet';

      export default class Dog extends Pet {
        tricks = 2;
      }
      //// src/pets/index.ts
      export { Pet } from '@/pets/pet';
      export { Cat } from '@/pets/cat';
      export { default as Dog } from '@/pets/dog';
      //// src/units.ts
      export type Unit = 'points' | 'stars';
      export const format = (n: number, unit: Unit) => \`\${n} \${unit}\`;
      //// src/score.ts
      import { Cat, Dog, type Pet } from '@/pets';
      import { format, type Unit } from '@/units';

      export function scorePet(pet: Pet, unit: Unit): string {
        if (pet instanceof Cat) return format(pet.lives, unit); //!
        if (pet instanceof Dog) return format(pet.tricks, unit);
        throw new Error('unknown pet');
      }
      //// src/main.ts
      import { Cat, Dog } from '@/pets';
      import { scorePet } from '@/score';

      export const demo = () => [new Cat(), new Dog()].map((pet) => scorePet(pet, 'stars'));`,
  },
  'a subject that may be anything': {
    offered: 'suggestion',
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
    offered: 'nothing',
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
});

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
  'only some branches awaiting, in a loop': [
    'control-flow',
    'Only some branches await',
    `
      ${SHAPES}
      export async function f(all: Shape[], log: number[]) {
        for (const s of all) {
          if (s instanceof Circle) await log.push(1); //!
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
  'parsed data as a shape': [
    'plain-data',
    'without being an instance',
    `
      ${SHAPES}
      ${LADDER}
      export function load(text: string) { const raw = JSON.parse(text); return size(raw.shape); }`,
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
});
