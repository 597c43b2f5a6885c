import { DEMO, EVERY_SHAPE, LADDER, SHAPES } from '../../support/samples.js';

/** Ladders that both `method` and `visitor` must convert. */
export const LADDERS = {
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
  'a test of another value between the branches': {
    offered: 'nothing',
    code: `
      ${SHAPES}
      export function f(shape: Shape, other: Shape): number {
        if (shape instanceof Circle) return shape.radius; //!
        if (other instanceof Square) return -1;
        if (shape instanceof Square) return shape.side;
        if (shape instanceof Line) return shape.length;
        return 0;
      }
      export const demo = () => ${EVERY_SHAPE}.flatMap((shape) => ${EVERY_SHAPE}.map((other) => f(shape, other)));`,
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
  'a function hoisted from below': {
    offered: 'suggestion',
    code: `
      ${SHAPES}
      export function f(shape: Shape): string {
        if (shape instanceof Circle) return unit(shape.radius); //!
        if (shape instanceof Square) return unit(shape.side);
        return unit(0);
        function unit(n: number): string { return n + "px"; }
      }
      export const demo = () => ${EVERY_SHAPE}.map(f);`,
  },
};
