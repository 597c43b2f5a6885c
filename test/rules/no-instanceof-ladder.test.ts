import { expect, it } from 'vitest';
import { lint } from '../support/lint.js';
import { project } from '../support/project.js';
import { ruleCases, silenceCases } from '../support/rule-cases.js';
import { LADDER, SHAPES, ZOO } from '../support/samples.js';

ruleCases('no-instanceof-ladder', {
  'a run of ifs': [
    `
      ${SHAPES}
      ${LADDER}`,
    'This ladder tests for 3 kinds of `Shape`, and `Dot` has no branch but the fallback. Move the branches into a method of `Shape`.',
  ],
  'every form': [
    `
      ${SHAPES}
      export function chain(s: Shape) {
        if (s instanceof Circle) return 1; //!
        else { if (s instanceof Square) return 2; else if (s instanceof Line) return 3; }
      }
      export const nested = (s: Shape) => (s instanceof Circle ? 1 : s instanceof Square ? 2 : s instanceof Line ? 3 : 0); //!
      export function switchTrue(s: Shape) {
        switch (true) {
          case s instanceof Circle: return 1; //!
          case s instanceof Square: return 2;
          case s instanceof Line: return 3;
        }
      }
      export function byConstructor(s: Shape) {
        switch (s.constructor) {
          case Circle: return 1; //!
          case Square: return 2;
          case Line: return 3;
        }
      }
      export function byName(s: Shape) {
        if (s.constructor.name === Circle.name) return 1; //!
        if (Square === s.constructor) return 2;
        if (s.constructor.name === "Line") return 3;
      }
      export function byPath(a: { b: { c: Shape } }, on: boolean) {
        if (!on) return 0;
        else if (a.b.c instanceof Circle || a.b.c instanceof Dot) return 1; //!
        else if (a.b.c.id > 3) return 9;
        else if (on && a.b.c instanceof Square) return 2;
        else if (a.b.c instanceof Line) return 3;
      }`,
    'Make the constants a property of `Shape`',
  ],
  'two branches that name a whole family': [
    `
      interface Coin { pence: number }
      class Head implements Coin { pence = 1; }
      class Tail implements Coin { pence = 2; }
      class FakeCoin implements Coin { pence = 0; }
      export const call = (c: Coin) => (c instanceof Head ? "h" : c instanceof Tail ? "t" : "?"); //!
      export const guarded = (c: Coin) => (c instanceof Head && c.pence > 0 ? "h" : c instanceof Tail ? "t" : "?");`,
    'This ladder tests for 2 kinds of `Coin`. ',
  ],
  'barrels, aliases, default and namespace imports, mixins and class expressions': [
    `
      //// parts.ts
      export default abstract class Part<T = number> { value?: T; }
      export interface Merged { extra: 1 }
      export class Merged extends Part {}
      export function Tagged<B extends abstract new (...args: any[]) => object>(Base: B) {
        abstract class WithTag extends Base { tag = ""; }
        return WithTag;
      }
      export class Mixed extends Tagged(Part) {}
      export const Expressed = class extends Part<string> {};
      export class Spare extends Part {}
      //// index.ts
      export { default as Base, Merged as Renamed } from "./parts.js";
      export * as parts from "./parts.js";
      //// main.ts
      import { type Base, parts, Renamed } from "./index.js";
      const Alias = parts.Mixed;
      export function f(part: Base<unknown>) {
        if (part instanceof Renamed) return 1; //!
        if (part instanceof Alias) return 2;
        if (part instanceof parts.Expressed) return 3;
      }`,
    '3 kinds of `Part`, and `Spare` has no branch',
  ],
  'an unknown subject, by the nearest common ancestor': [
    `
      ${SHAPES}
      ${LADDER.replace('shape: Shape', 'shape: unknown')}`,
    'kinds of `Shape`',
  ],
  'branches that are all the same': [
    `
      ${SHAPES}
      export function f(s: Shape, log: number[]) {
        if (s instanceof Circle) log.push(s.id); //!
        else if (s instanceof Square) { log.push(s.id) }
        else if (s instanceof Line) log.push(s.id);
      }`,
    'collapse them',
  ],
  'branches that need the caller': [
    `
      ${SHAPES}
      export class Canvas {
        area = 0;
        add(s: Shape) {
          if (s instanceof Circle) this.area += s.radius; //!
          else if (s instanceof Square) this.area += s.side;
          else if (s instanceof Line) this.area += s.length;
        }
      }`,
    'a union of the classes',
  ],
  'a family with a visitor': [
    `
      interface NodeVisitor { leaf(it: Leaf): void; fork(it: Fork): void }
      abstract class Node { abstract accept(visitor: NodeVisitor): void; }
      class Leaf extends Node { accept(v: NodeVisitor) { v.leaf(this); } }
      class Fork extends Node { accept(v: NodeVisitor) { v.fork(this); } }
      export const f = (n: Node) => (n instanceof Leaf ? 1 : n instanceof Fork ? 2 : 0); //!`,
    "the family's visitor, `NodeVisitor`",
  ],
  'a ladder inside the family': [
    `
      abstract class Hand { abstract beats(other: Hand): boolean; }
      class Rock extends Hand { beats(other: Hand): boolean { return other instanceof Rock ? !other : other instanceof Paper ? !1 : true; } } //!
      class Paper extends Hand { beats() { return true; } }`,
    'double dispatch',
  ],
  'a family in other files': [
    `
      //// shapes.ts
      ${SHAPES}
      //// main.ts
      import { Circle, Line, type Shape, Square } from "./shapes.js";
      ${LADDER}`,
    '(try `npx eslint-plugin-interface-design refactor case9/main.ts:3`)',
  ],
  'a foreign family, from the second ladder on': [
    `
      ${ZOO}
      //// main.ts
      import { type Animal, Cat, Dog, Owl } from "zoo";
      export const a = (x: Animal) => (x instanceof Cat ? 1 : x instanceof Dog ? 2 : x instanceof Owl ? 3 : 0); //!
      export const b = (x: Animal) => (x instanceof Cat ? 4 : x instanceof Dog ? 5 : x instanceof Owl ? 6 : 0); //!`,
    'wrap them in adapters',
  ],
  'not the only ladder over a foreign family, nor one that chooses adapters': `
      ${ZOO.replace('1.0.0', '2.0.0')}
      //// main.ts
      import { type Animal, Cat, Dog, Owl } from "zoo";
      class Pet { constructor(readonly it: Animal) {} }
      class Guard extends Pet {}
      class Bird extends Pet {}
      export const a = (x: Animal) => (x instanceof Cat ? 1 : x instanceof Dog ? 2 : x instanceof Owl ? 3 : 0);
      export const adapt = (x: Animal) => (x instanceof Cat ? new Pet(x) : x instanceof Dog ? new Guard(x) : x instanceof Owl ? new Bird(x) : null);`,
  'not errors, built-ins, strangers or classes that are merely disposable': `
      class A extends Error {} class B extends Error {} class C extends Error {}
      export const errors = (e: unknown) => (e instanceof A ? 1 : e instanceof B ? 2 : e instanceof C ? 3 : 0);
      export const builtIns = (e: unknown) => (e instanceof Map ? 1 : e instanceof Set ? 2 : e instanceof Date ? 3 : 0);
      interface Disposable { dispose(): void }
      class D implements Disposable { dispose() {} } class E implements Disposable { dispose() {} } class F implements Disposable { dispose() {} }
      export const utility = (e: unknown) => (e instanceof D ? 1 : e instanceof E ? 2 : e instanceof F ? 3 : 0);
      class G {} class H {} class I {}
      export const twins = (e: G) => (e instanceof G ? 1 : e instanceof H ? 2 : e instanceof I ? 3 : 0);`,
  'not one question, scattered tests, a reassigned subject or a closed union': `
      ${SHAPES}
      export const question = (s: Shape) => s instanceof Circle || s instanceof Square || s instanceof Line;
      export function scattered(s: Shape, log: number[]) {
        if (s instanceof Circle) log.push(1);
        log.push(0);
        if (s instanceof Square) log.push(2);
        log.push(0);
        if (s instanceof Line) log.push(3);
      }
      export function unwrap(s: Shape) {
        if (s instanceof Circle) s = new Square();
        if (s instanceof Square) s = new Line();
        if (s instanceof Line) s = new Dot();
        return s;
      }
      export const closed = (s: Circle | Square | Line) => (s instanceof Circle ? 1 : s instanceof Square ? 2 : s instanceof Line ? 3 : 0);`,
  'not a line of descent, unresolved classes, or classes passed in': `
      import { X, Y, Z } from "./missing.js";
      class A {} class B extends A {} class C extends B {}
      export const line = (a: A) => (a instanceof C ? 1 : a instanceof B ? 2 : a instanceof A ? 3 : 0);
      export const lost = (a: A) => (a instanceof X ? 1 : a instanceof Y ? 2 : a instanceof Z ? 3 : 0);
      export const given = (a: A, P: typeof B, Q: typeof C, R: typeof A) => (a instanceof P ? 1 : a instanceof Q ? 2 : a instanceof R ? 3 : 0);`,
});

const GUARDS = `
      export const isCircle = (it: unknown): it is Circle => it instanceof Circle;
      export const isSquare = (it: unknown): it is Square => it instanceof Square;
      export const isLine = (it: unknown): it is Line => it instanceof Line;`;
const MISSES_DOT = `
        if (s instanceof Circle) return s.radius; //!
        if (s instanceof Square) return s.side;
        if (s instanceof Line) return s.length;`;
const NAMES_NO_CLASS = '3 kinds of `Shape`. ';

/** A class with a whole ladder for each operator, in methods that begin alike. */
function scaleWith(operators, beginning) {
  const methods = operators.map(
    (operator, index) =>
      `weigh${index}${beginning} if (h instanceof Rock) this.total ${operator} h.kg; else if (h instanceof Paper) this.total ${operator} h.gsm; } //!`,
  );
  return `
      abstract class Hand {}
      class Rock extends Hand { kg = 1; }
      class Paper extends Hand { gsm = 80; }
      export class Scale {
        total = 0;
        ${methods.join('\n        ')}
      }`;
}

ruleCases(
  'no-instanceof-ladder',
  {
    'type guards, from another file': [
      `
      //// shapes.ts
      ${SHAPES}
      ${GUARDS}
      //// main.ts
      import * as Is from "./shapes.js";
      import { isCircle, isSquare, type Shape } from "./shapes.js";
      export const f = (s: Shape) => (isCircle(s) ? s.radius : isSquare(s) ? s.side : Is.isLine(s) ? s.length : 0); //!`,
      '`Dot` has no branch',
    ],
    'a guard that is handed the class': `
      ${SHAPES}
      const is = <T>(it: unknown, type: new () => T): it is T => it instanceof type;
      export const f = (s: Shape) => (is(s, Circle) ? s.radius : is(s, Square) ? s.side : is(s, Line) ? s.length : 0); //!`,
    'not predicates that stand for no class': `
      ${SHAPES}
      const isBig = (s: Shape) => s.id > 9, isOdd = (s: Shape) => s.id % 2 > 0, isNew = (s: Shape) => s.id === 0;
      export const f = (s: Shape) => (isBig(s) ? s.id : isOdd(s) ? -s.id : isNew(s) ? 1 : 0);`,
    'the name of the constructor of the prototype': `
      ${SHAPES}
      export function f(s: Shape) {
        switch (Object.getPrototypeOf(s).constructor.name) {
          case "Circle": return 1; //!
          case "Square": return 2;
          case "Line": return 3;
        }
      }`,
    'a class that left by an earlier exit is not missed': [
      `
      ${SHAPES}
      export function f(s: Shape, log: number[]) {
        if (s instanceof Dot) throw new Error("no dots");
        log.push(1);${MISSES_DOT}
      }`,
      NAMES_NO_CLASS,
    ],
    'nor one that is handled later': [
      `
      ${SHAPES}
      export function f(s: Shape, log: number[]) {${MISSES_DOT}
        log.push(1);
        return s instanceof Dot ? 0 : -1;
      }`,
      NAMES_NO_CLASS,
    ],
    'nor one that a property may pick': [
      `
      ${SHAPES}
      export function f(s: Shape) {${MISSES_DOT}
        if (s.id === 4) return 0;
      }`,
      NAMES_NO_CLASS,
    ],
    'nor one that no caller passes': [
      `
      ${SHAPES}
      function f(s: Shape) {${MISSES_DOT}
      }
      export const all = [f(new Circle()), f(new Square()), f(new Line())];`,
      NAMES_NO_CLASS,
    ],
    'nor one that the producer never returns': [
      `
      ${SHAPES}
      const make = (n: number): Shape => (n > 1 ? new Circle() : n > 0 ? new Square() : new Line());
      export function f(n: number) {
        const s = make(n);${MISSES_DOT}
      }`,
      NAMES_NO_CLASS,
    ],
    'ladders of two branches do not pay for a visitor': [
      scaleWith(['+=', '-=', '='], '(h: Hand) {'),
      'a union of the classes',
    ],
    'nor do such ladders inside loops': [
      scaleWith(['+=', '-=', '='], '(all: Hand[]) { for (const h of all)'),
      'a union of the classes',
    ],
    'nor does one alone': [scaleWith(['+='], '(h: Hand) {'), 'a union of the classes'],
    'guards that compare the name of the constructor': `
      ${SHAPES}
      const isCircle = (s?: Shape): s is Circle => s?.constructor?.name === "Circle";
      const isSquare = (s?: Shape): s is Square => s?.constructor?.name === "Square";
      const isLine = (s?: Shape): s is Line => s?.constructor?.name === "Line";
      export const f = (s: Shape) => (isCircle(s) ? s.radius : isSquare(s) ? s.side : isLine(s) ? s.length : 0); //!`,
    'a class whose base a function returns may be handled': [
      `
      ${SHAPES}
      const ringed = () => { abstract class Ringed extends Circle {} return Ringed; };
      export class Ring extends ringed() {}
      export function f(s: Shape) {${MISSES_DOT}
      }`,
      '`Shape`, and `Dot` has no branch',
    ],
    'a class that a file of types repeats is one class': [
      `
      //// api.d.ts
      import type { Shape } from "./main.js";
      export declare class Circle implements Shape { id: number; }
      export declare class Dot implements Shape { id: number; }
      //// main.ts
      ${SHAPES}
      export function f(s: Shape) {${MISSES_DOT}
      }`,
      '`Shape`, and `Dot` has no branch',
    ],
    'namesakes are told apart by their paths': [
      `
      //// shapes.ts
      ${SHAPES}
      //// flat/dot.ts
      import { Shape } from "../shapes.js";
      export class Dot extends Shape {}
      //// main.ts
      import { Circle, Line, type Shape, Square } from "./shapes.js";
      export function f(s: Shape) {${MISSES_DOT}
      }`,
      '`Dot` (flat) and `Dot` (shapes.ts) have no branch',
    ],
    'not a whole union with an idle test beside it': `
      ${SHAPES}
      export function f(s: Circle | Square, log: unknown[]) {
        if (s instanceof Circle) log.push(s.radius);
        else if (s instanceof Line) log.push(s.length);
        else if (s instanceof Square) log.push(s.side);
      }`,
    'not a marked ladder whose last class a predicate picks': `
      ${SHAPES}
      const hasNoLength = (s: Shape) => s instanceof Dot || s instanceof Circle;
      export function f(s: Shape) {
        // exhaustive${MISSES_DOT.replace(' //!', '')}
        if (hasNoLength(s)) return 0;
      }`,
    'a marked ladder only when it misses a class': [
      `
      ${SHAPES}
      export function kept(s: Shape) {
        // exhaustive except Dot: it has no size${MISSES_DOT.replace(' //!', '')}
      }
      export function missed(s: Shape) {
        // exhaustive${MISSES_DOT}
      }`,
      '`Dot` has no branch, and this ladder over `Shape` is marked exhaustive. Add its branch.',
    ],
  },
  { title: 'guards, and who is missed', mustCompile: true },
);

const LIST = 's instanceof Circle || s instanceof Square || s instanceof Line';

ruleCases(
  'no-instanceof-ladder',
  {
    'lists of classes in two places': [
      `
      ${SHAPES}
      export function f(s: Shape, log: number[]) {
        if (${LIST}) log.push(1); //!
      }
      export function g(s: Shape, log: number[]) {
        if (!(s instanceof Circle) && !(s instanceof Square) && !(s instanceof Dot) && !(s instanceof Line)) log.push(2); //!
      }`,
      'lists kinds of `Shape`, and much the same list stands in another place',
    ],
    'not two lists of different classes': `
      ${SHAPES}
      class Arc extends Shape { angle = 1; }
      class Star extends Shape { points = 5; }
      export function f(s: Shape, log: number[]) {
        if (${LIST}) log.push(1);
      }
      export function g(s: Shape, log: number[]) {
        if (s instanceof Circle || s instanceof Arc || s instanceof Star) log.push(2);
      }`,
    'not the only list, nor one that has a name': `
      ${SHAPES}
      export const hasSize = (s: Shape) => ${LIST};
      export function f(s: Shape, log: number[]) {
        if (${LIST}) log.push(1);
      }`,
    'a chain that a further test of one of its classes follows': `
      ${SHAPES}
      export function f(s: Shape, log: number[]) {
        if (s instanceof Circle) log.push(s.radius); //!
        else if (s instanceof Square) log.push(s.side);
        if (log.length > 1 && s instanceof Circle) log.push(0);
      }`,
    'not two special cases before a general default': `
      ${SHAPES}
      export function f(s: Shape) {
        if (s instanceof Circle) return "round";
        if (s instanceof Square) return "boxy";
        return String(s.id);
      }`,
  },
  { title: 'as strict has it', options: { minBranches: 2, checkLists: true }, mustCompile: true },
);

ruleCases(
  'no-instanceof-ladder',
  {
    minBranches: `
      ${SHAPES}
      export const f = (s: Shape) => (s instanceof Circle ? 1 : s instanceof Square ? 2 : 0); //!`,
    checkErrors: `
      class Failure extends Error {} class A extends Failure {} class B extends Failure {}
      export const f = (e: unknown) => (e instanceof A ? 1 : e instanceof B ? 2 : 0); //!`,
    allowFamilies: `
      abstract class AstNode {} class A extends AstNode {} class B extends AstNode {}
      export const f = (e: AstNode) => (e instanceof A ? 1 : e instanceof B ? 2 : 0);`,
  },
  { title: 'options', options: { minBranches: 2, checkErrors: true, allowFamilies: ['Ast*'] } },
);

silenceCases(
  'no-instanceof-ladder',
  `
      abstract class Shape { id = 0; }
      class Circle extends Shape { radius = 2; }
      class Square extends Shape { side = 3; }
      class Line extends Shape { length = 4; }
      class Dot extends Shape { size = 1; }
      export function rank(shape: unknown, log: number[]) {
        if (shape instanceof Circle) return 1; //!
        if (shape instanceof Square) return 2;
        if (shape instanceof Line) return 3;
        return 0;
      }`,
  {
    'descendants of `Error` (Errors)': { 'class Shape': 'class Shape extends Error' },
    'a built-in family': {
      'instanceof Circle': 'instanceof HTMLElement',
      'instanceof Square': 'instanceof SVGElement',
      'instanceof Line': 'instanceof Text',
      abstract: '/// <reference lib="dom" />\n      abstract',
    },
    'classes with no common contract': { ' extends Shape': '' },
    'classes that share only a utility contract': { Shape: 'Disposable' },
    'one boolean expression': { ') return 1;\n        if (': ' || ', ') return 2;\n        if (': ' || ' },
    'tests scattered through a function': {
      'return 1;': 'return 1;\n        log.push(1);',
      'return 2;': 'return 2;\n        log.push(2);',
    },
    'a subject that is reassigned between the tests': {
      'return 1': 'shape = new Square()',
      'return 2': 'shape = new Line()',
    },
    'a union that is handled in full': { unknown: 'Circle | Square | Line' },
    'tests that only reject or skip a value': {
      'return 1': 'throw new Error("round")',
      'return 2': 'return',
    },
    'effects that add up along one line of descent': {
      'Square extends Shape': 'Square extends Circle',
      'return 1': 'log.push(1)',
      'return 2': 'log.push(2)',
      'return 3': 'log.push(3)',
    },
    'a ladder that is marked exhaustive': {
      'if (shape instanceof Circle)': '// exhaustive except Dot\n if (shape instanceof Circle)',
    },
    'two branches, where the family has more': { 'if (shape instanceof Line) return 3;': '' },
  },
);

silenceCases(
  'no-instanceof-ladder',
  `
      class Shape {
        rank(other: Shape): number {
          return other instanceof Circle ? 1 : other instanceof Square ? 2 : other instanceof Line ? 3 : 0; //!
        }
      }
      class Circle extends Shape { radius = 2; }
      class Square extends Shape { side = 3; }
      class Line extends Shape { length = 4; }`,
  {
    '`this` as the subject': { 'other instanceof': 'this instanceof' },
  },
);

silenceCases(
  'no-instanceof-ladder',
  `
      ${ZOO.replace(', "version": "1.0.0"', '')}
      //// main.ts
      import { type Animal, Cat, Dog, Owl } from "zoo";
      class Pet { constructor(readonly it: Animal) {} }
      class Guard extends Pet {}
      class Bird extends Pet {}
      export const a = (x: Animal) => (x instanceof Cat ? 1 : x instanceof Dog ? 2 : x instanceof Owl ? 3 : 0); //!
      export const b = (x: Animal) => (x instanceof Cat ? 4 : x instanceof Dog ? 5 : x instanceof Owl ? 6 : 0); //!`,
  {
    "the only ladder over a dependency's family (Only ladder over a dependency)": {
      'export const b': '// export const b',
    },
    'ladders that only choose adapters (The one place that chooses)': {
      '? 1': '? new Pet(x)',
      '? 2': '? new Guard(x)',
      '? 3': '? new Bird(x)',
      '? 4': '? new Bird(x)',
      '? 5': '? new Pet(x)',
      '? 6': '? new Guard(x)',
      ': 0': ': null',
    },
  },
);

const FEW = `
      abstract class Token { text = ""; }
      ${[...'ABCDEFGHIJKLM'].map((name) => `class ${name} extends Token { ${name.toLowerCase()} = 1; }`).join(' ')}
      export function read(token: Token) {
        if (token instanceof A) return token.a; //!
        if (token instanceof B) return token.b;
        if (token instanceof C) return token.c;
        throw new Error();
      }`;
const WITH_DEFAULT = FEW.replace('throw new Error();', 'return 0;');

silenceCases('no-instanceof-ladder', FEW, {
  'three classes of thirteen, with an answer for the rest (Picks a few)': {
    'throw new Error();': 'return 0;',
  },
  'the same, where a test for the contract is the fallback': {
    'throw new Error();': 'if (token instanceof Token) return 0;',
  },
});

ruleCases(
  'no-instanceof-ladder',
  {
    'checkPartial, whose message lists none of many missing classes': [
      WITH_DEFAULT,
      'tests for 3 kinds of `Token`. ',
    ],
    'but not in a test': WITH_DEFAULT.replace(' //!', '')
      .replace(/(abstract )?class/g, 'export $&')
      .replace(
        'export function',
        '//// mock.test.ts\n      import { A, B, C, type Token } from "./main.js";\n      $&',
      ),
  },
  { options: { checkPartial: true } },
);

silenceCases(
  'no-instanceof-ladder',
  `
      ${SHAPES}
      export function size(s: Shape, sizes: number[]) {
        if (s instanceof Circle) sizes.push(s.radius); //!
        else if (s instanceof Square) sizes.push(s.side);
        else if (s instanceof Line) sizes.push(0);
      }`,
  { 'two tests before one for the contract': { 's instanceof Line': 's instanceof Shape' } },
);

const CLAUSES = `export abstract class Clause { line = 0; }
      ${Array.from({ length: 20 }, (_, it) => `export class C${it} extends Clause { c${it} = 1; }`).join(' ')}`;
const overClauses = (count, branch, end = 'return 0;') => `
      ${CLAUSES}
      export class Checker {
        total = 0;
        add(size: number) { return (this.total += size); }
        check(it: Clause) {
          ${Array.from({ length: count }, (_, at) => `if (it instanceof C${at}) ${branch(at)}`).join(' ')} //!
          ${end}
        }
      }`;
const oneCall = (at) => `return this.add(it.c${at});`;
const steps = (at) => `{ this.total++; this.total *= it.c${at}; return this.total; }`;
const invoice = (method) => `
        ${method}(s: Shape) {
          if (s instanceof Circle) this.area += s.radius; //!
          else if (s instanceof Square) this.area += s.side;
          else if (s instanceof Line) this.area += s.length;
        }`;

ruleCases(
  'no-instanceof-ladder',
  {
    'not nine of twenty classes': overClauses(9, steps).replace(' //!', ''),
    'ten of twenty': [overClauses(10, steps), 'union'],
    'three of twenty, and a throw': overClauses(3, steps, 'throw new Error("not supported");'),
    "not with one of the program's own errors": `${overClauses(3, steps, 'throw new Misuse("a clause is misplaced");').replace(' //!', '')}
      class Misuse extends Error {}
      export const isMisuse = (error: unknown) => error instanceof Misuse;`,
    'eight branches of one shape': [overClauses(8, oneCall), 'in a table'],
    'not seven': overClauses(7, oneCall).replace(' //!', ''),
    'two ladders that need their caller': [
      `
      ${SHAPES}
      export class Invoice {
        area = 0;${invoice('add')}${invoice('addAgain')}
      }`,
      'a visitor, which would serve 2 such ladders',
    ],
    'a family with a dispatch function, which is itself left alone': [
      `
      ${SHAPES}
      export function matchShape<R>(s: Shape, circle: (it: Circle) => R, square: (it: Square) => R, line: (it: Line) => R) {
        if (s instanceof Circle) return circle(s);
        if (s instanceof Square) return square(s);
        if (s instanceof Line) return line(s);
        return undefined;
      }
      export class Invoice {
        area = 0;${invoice('add')}
      }`,
      "Use the family's own `matchShape`",
    ],
    'JavaScript, which has no unions': [
      `
      //// main.js
      class Pet {}
      class Cat extends Pet {}
      class Dog extends Pet {}
      export class Vet {
        see(pet) { if (pet instanceof Cat) this.cats++; else if (pet instanceof Dog) this.dogs++; } //!
      }`,
      'a visitor, or keep the ladder under `// exhaustive`',
    ],
  },
  { title: 'what pays' },
);

it('keeps long names apart where it has to cut them', async () => {
  const names = ['Alpha', 'Beta', 'Gamma'].map((it) => `${'Enterprise'.repeat(7)}${it}`);
  const root = project(`
      abstract class Pet {}
      ${[...names, 'A', 'B', 'C'].map((it) => `export class ${it} extends Pet { is${it} = true; }`).join(' ')}
      export const f = (it: Pet) => (it instanceof A ? 1 : it instanceof B ? 2 : it instanceof C ? 3 : 0);`);
  const [{ message }] = await lint(root);
  expect(message).toMatch(/Alpha`, `…\w*Beta` and `…\w*Gamma`/);
  expect(message.length).toBeLessThanOrEqual(300);
});

silenceCases(
  'no-instanceof-ladder',
  `
      class Paint { colour = 0; }
      class Matt extends Paint { grain = 1; }
      class Gloss extends Paint { shine = 2; }
      export const depth = (it: Paint) => (it instanceof Matt ? it.grain : it instanceof Gloss ? it.shine : 0); //!`,
  {
    'two subclasses, and a fallback for instances of the base': {
      'export const': 'new Paint(); export const',
    },
    'two classes among all that a value may be': { 'it: Paint': 'it: unknown' },
  },
);

ruleCases(
  'no-instanceof-ladder',
  {
    'counts as a dependency, so its only ladder is fine': `
      //// editor.d.ts
      export declare class Item { id: number }
      //// main.ts
      import { Item } from "./editor.js";
      class Root extends Item { a = 1; }
      class Group extends Item { b = 1; }
      class Leaf extends Item { c = 1; }
      export const depth = (item: Item) => (item instanceof Root ? item.a : item instanceof Group ? item.b : item instanceof Leaf ? item.c : 0);`,
  },
  { title: 'a class that the repository only declares' },
);
