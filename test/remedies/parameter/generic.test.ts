import { refusalCases, remedyCases } from '../../support/remedy-cases.js';

remedyCases('generic', {
  'a tuple for each implementer': {
    offered: 'suggestion',
    code: `
      export interface Item<R> {
        use(...args: any[]): R; //!
      }
      export interface Tool extends Item<string> { weight: number }
      export class Book implements Item<number> { use(page: number, aloud?: boolean) { return page; } }
      export class Key implements Tool { weight = 1; use(door: string) { return door; } }
      const items: Item<unknown>[] = [new Book(), new Key()];
      export const demo = () => [new Book().use(1), new Key().use("gate"), items.length];`,
  },
  'a narrowed parameter': {
    offered: 'suggestion',
    code: `
      export interface Labeller { label(code: string | number): string }
      export class Shelf implements Labeller { label(code: string) { return code.trim(); } } //!
      export class Bin implements Labeller { label(code: string | number) { return String(code); } }
      const all: Labeller[] = [new Shelf(), new Bin()];
      export const demo = () => all.map((it) => it.label("a"));`,
  },
  'a parameter narrowed to the class itself': {
    offered: 'suggestion',
    code: `
      export abstract class Resource { abstract copyInto(to: Resource): number; }
      export class Image extends Resource { width = 1; copyInto(to: Image) { return to.width; } } //!
      export class Sound extends Resource { rate = 2; copyInto(to: Sound) { return to.rate; } }
      const all: Resource[] = [new Image(), new Sound()];
      export const demo = () => all.map((it) => it.copyInto(it));`,
  },
  'an opaque parameter': {
    offered: 'suggestion',
    code: `
      interface Letter { to: string }
      export interface Task {
        run(input: unknown): string; //!
      }
      export class Mail implements Task { run(input: unknown) { return (input as Letter).to; } }
      export class Count implements Task { run(input: unknown) { return (input as number[]).join(); } }
      const tasks: Task[] = [new Mail()];
      export const demo = () => [tasks[0].run({ to: "Ann" }), new Count().run([1, 2])];`,
  },
  'a base class that repeats the signature': {
    offered: 'suggestion',
    code: `
      export interface Item { use(...args: any[]): string } //!
      export abstract class Tool implements Item { abstract use(...args: any[]): string; }
      export class Key extends Tool { use(door: string) { return door; } }
      export class Book implements Item { use(page: number) { return \`page \${page}\`; } }
      export const demo = () => [new Key().use("gate"), new Book().use(1)];`,
  },
});

refusalCases('generic', {
  'no implementer to learn from': [
    'signatures-differ',
    'nothing to fill',
    `
      export interface Item { use(...args: any[]): void } //!`,
  ],
  'a required parameter': [
    'not-applicable',
    'optional argument required',
    `
      interface Label { end(note?: string): string }
      export class Shelf implements Label { end(note: string) { return note; } } //!`,
  ],
  'a super call with other arguments': [
    'compile-error',
    'TS2554',
    `
      export class Action { perform(...args: unknown[]) { return 0; } } //!
      export class Say extends Action { override perform(text: string) { return super.perform(1, 2); } }
      export class Go extends Action { override perform(steps: number) { return steps; } }`,
  ],
  'an object literal': [
    'not-applicable',
    'heritage clause to fill in',
    `
      interface Label { set(code: string | number): unknown }
      export const shelf: Label = { set(code: string) { return code; } }; //!`,
  ],
  'a contract in several declarations': [
    'not-applicable',
    'declared in several places',
    `
      interface Label { set(code: string | number): unknown }
      interface Label { name?: string }
      class Shelf implements Label { set(code: string) { return code; } } //!`,
  ],
  'a taken name': [
    'name-clash',
    '`Shelf` is taken',
    `
      interface Label { set(code: string | number): unknown }
      class Shelf implements Label { set(code: string) { return code; } } //!`,
    { args: ['--name', 'Shelf'] },
  ],
  'a base class that uses the parameter': [
    'still-used',
    'itself uses `code`',
    `
      class Label { set(code: string | number): unknown { return code; } }
      class Shelf extends Label { override set(code: string) { return code; } } //!`,
  ],
  'a contract that repeats another': [
    'not-applicable',
    'only repeats',
    `
      interface Named { set(code: string | number): unknown }
      interface Label extends Named { set(code: string | number): unknown }
      class Shelf implements Label { set(code: string) { return code; } } //!`,
  ],
  'a parameter of the generic contract itself': [
    'not-applicable',
    'of the generic contract itself',
    `
      abstract class Box<T> { value?: T; abstract merge(other: Box<T>): unknown; }
      class Crate extends Box<string> { slats = 1; merge(other: Crate) { return other.slats; } } //!`,
  ],
  'casts to several types': [
    'signatures-differ',
    'has no one type',
    `
      interface Letter { to: string }
      interface Task { run(input: unknown): unknown } //!
      class Mail implements Task { run(input: unknown) { return (input as Letter).to + (input as Date).getTime(); } }`,
  ],
  'a function-typed property': [
    'not-applicable',
    'function-typed property',
    `
      interface Letter { to: string }
      interface Task { run: (input: unknown) => unknown } //!
      class Mail implements Task { run(input: unknown) { return (input as Letter).to; } }`,
  ],
  'an optional parameter that is cast': [
    'not-applicable',
    'optional or has no annotation',
    `
      interface Letter { to: string }
      interface Task { run(input: unknown): unknown } //!
      class Mail implements Task { run(input?: unknown) { return (input as Letter).to; } }`,
  ],
  'a call that passes another type': [
    'signatures-differ',
    'do not pass the `Letter`',
    `
      interface Letter { to: string }
      interface Task { run(input: unknown): unknown } //!
      class Mail implements Task { run(input: unknown) { return (input as Letter).to; } }
      new Mail().run(1);`,
  ],
});

remedyCases('generic', {
  'a runner, whose callers become checked': {
    offered: 'suggestion',
    code: `
      export interface Action { run(...args: any[]): string } //!
      export class Greet implements Action { run(name: string) { return name; } }
      export class Add implements Action { run(a: number, b: number) { return String(a + b); } }
      export function timed(action: Action, ...args: any[]) { return action.run(...args); }
      export const demo = () => [timed(new Greet(), "Ada"), timed(new Add(), 1, 2)];`,
  },
});
