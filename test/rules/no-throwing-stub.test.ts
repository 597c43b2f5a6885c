import { ruleCases, silenceCases } from '../support/rule-cases.js';
import { ZOO } from '../support/samples.js';

ruleCases('no-throwing-stub', {
  'every way of refusing': [
    `
      //// player.ts
      export interface Player { play(): void; skip(): void; seek(): void; load(): Promise<void>; eject: () => void; get track(): number; loop(): void }
      export function refuse(what: string): never { throw new Error(what); }
      export function assert(ok: boolean): asserts ok { if (!ok) throw new Error(); }
      export class Disc implements Player { play() {} skip() {} seek() {} async load() {} eject = () => {}; track = 1; loop() {} }
      //// main.ts
      import { assert, type Player, refuse } from "./player.js";
      declare const logger: { warn(text: string): void };
      export class Tape implements Player {
        play() {}
        skip() { throw "no"; } //!
        seek() { logger.warn("seek"); const error = new Error("seek"); error.name = "No"; throw error; } //!
        load() { return Promise.reject(new Error()); } //!
        eject = () => refuse("eject"); //!
        get track(): number { return this.#no(); } //!
        loop() { assert(false); } //!
        #no(): never { throw new Error(); }
      }
      export const radio: Pick<Player, "skip"> = { skip() { throw new Error(); } }; //!`,
    '`Tape` promises `Player.skip` but only throws. Split `skip`, `seek`, `load` and 3 more out of `Player`',
  ],
  'unfinished work': [
    `
      interface Job { run(): void }
      export class Backup implements Job { run() { throw new Error("Method not implemented."); } } //!`,
    'Implement it',
  ],
  'an inherited member': [
    `
      class Bird { fly() { return 1; } }
      export class Emu extends Bird { override fly(): number { throw new Error(); } } //!`,
    'Push it down',
  ],
  'a foreign contract': [
    `
      ${ZOO}
      //// main.ts
      import type { Keeper } from "zoo";
      export class Robot implements Keeper { feed() { return ""; } groom(): string { throw new Error(); } } //!`,
    'adapt at the boundary',
  ],
  'an optional member': [
    `
      interface Job { undo?(): void }
      export class Mail implements Job { undo() { throw new Error(); } } //!
      export class Fax implements Job { undo() { /* Its presence enables the button. */ throw new Error(); } }`,
    'Leave it out',
  ],
  'a member that nobody supports': [
    `
      interface Job { undo(): void }
      export class Mail implements Job { undo() { throw new Error(); } } //!`,
    'Drop it from `Job`',
  ],
  'a contract behind an intersection that shares its name with a namespace': [
    `
      interface Named { name(): string }
      interface Runs { run(): void }
      type Job = Named & Runs;
      namespace Job { export const all: Job[] = []; }
      export class Mail implements Job { name() { return ""; } run() {} }
      export class Fax implements Runs { run() { throw new Error(); } } //!`,
    'Split `run` out of `Runs`',
  ],
  JSDoc: `
      //// main.js
      /** @interface */
      class Job { run() {} }
      /** @implements {Job} */
      export class Idle { run() { throw new Error(); } } //!`,
  'not throws that are conditional, promised, passed on or deprecated': `
      interface Port { a(n: number): void; b(): never; c(error: Error): void; /** x */
        /** @deprecated */
        d(): void; e(): void; value: number; f(): void; fail(): void }
      export class Impl implements Port {
        a(n: number) { if (n < 0) throw new Error(); }
        b(): never { throw new Error(); }
        c(error: Error) { throw new Error("wrapped", { cause: error }); }
        d() { throw new Error(); }
        e() { this.hook(); }
        f() { void Promise.reject(new Error()); }
        fail() { throw new Error(); }
        protected hook() { throw new Error(); }
        get value() { return 1; }
        set value(_: number) { throw new Error(); }
        removed(): never { throw new Error("gone"); }
      }`,
  'not visitors, traps, callbacks, refusing classes or doubles': `
      //// main.ts
      export interface Job { run(): void }
      interface Walker { visitLeaf(): void }
      export class Sum implements Walker { visitLeaf() { throw new Error(); } }
      export const frozen = new Proxy({}, { set() { throw new Error(); } });
      Object.defineProperty({}, "x", { get() { throw new Error(); } });
      interface Handlers { onTimeout(): void }
      export const handlers: Handlers = { onTimeout() { throw new Error("late"); } };
      export class NullJob implements Job { run() { throw new Error(); } }
      export class JobStub implements Job { run() { throw new Error(); } }
      //// __tests__/job.ts
      import type { Job } from "../main.js";
      export class Broken implements Job { run() { throw new Error(); } }`,
  'a name that only starts like an exempt one': `
      interface Job { run(): void }
      export class NullableJob implements Job { run() { throw new Error(); } } //!
      export class Mockingbird implements Job { run() { throw new Error(); } } //!`,
});

ruleCases(
  'no-throwing-stub',
  {
    allowClasses: `
      interface Job { run(): void }
      export class SealedJob implements Job { run() { throw new Error(); } }
      export class OpenJob implements Job { run() { throw new Error(); } } //!`,
  },
  { title: 'options', options: { allowClasses: ['Sealed*'] } },
);

silenceCases(
  'no-throwing-stub',
  `
      //// main.ts
      interface Job { run(cause: unknown): void }
      export class Mail implements Job {
        run(cause: unknown): void { throw new Error(); } //!
      }`,
  {
    'a conditional throw': { '{ throw': '{ if (cause) throw' },
    'a rethrow of a parameter': { 'throw new Error()': 'throw cause' },
    'a deprecated member': {
      'run(cause: unknown): void { throw': '/** @deprecated */ run(cause: unknown): void { throw',
    },
    '`fail`': { run: 'fail' },
    '`throwIfClosed`': { run: 'throwIfClosed' },
    'a `visit…` member': { run: 'visitLeaf' },
    'a class named `Empty…`': { Mail: 'EmptyJob' },
    'a class named `Void…`': { Mail: 'VoidJob' },
    'a class named `Null…`': { Mail: 'NullJob' },
    'a class named `Noop…`': { Mail: 'NoopJob' },
    'a test double': { Mail: 'MockJob' },
    'a test file': { 'main.ts': 'main.test.ts' },
    'a class that `allowClasses` names': { Mail: 'SealedJob' },
    'a member that fulfils no contract': { ' implements Job': '' },
    'a contract that returns `never`': { void: 'never' },
    'a member that the contract deprecates': {
      'interface Job { ': 'interface Job {\n      /** @deprecated */\n      ',
    },
    'a placeholder': {
      'export class': 'export abstract class',
      'Error()': 'Error("Subclasses must override this")',
    },
  },
  { options: { allowClasses: ['Sealed*'] } },
);

silenceCases(
  'no-throwing-stub',
  `
      interface Handlers { set(): boolean }
      export const handlers: Handlers = { set() { throw new Error(); } }; //!`,
  {
    'a `ProxyHandler` trap': { ': Handlers': ': ProxyHandler<object>' },
    'a property descriptor': { ': Handlers': ': PropertyDescriptor' },
    'an `on…` callback in an object literal': { 'set()': 'onTimeout()' },
  },
);

silenceCases(
  'no-throwing-stub',
  `
      interface Job { name: string }
      export class Mail implements Job {
        set name(_: string) { throw new Error(); } //!
      }`,
  {
    'a setter beside a getter': { 'set name': 'get name() { return ""; } set name' },
  },
);

silenceCases(
  'no-throwing-stub',
  `
      interface Job { undo?(): void }
      export class Mail implements Job { undo() { throw new Error(); } } //!`,
  {
    'an optional member with a comment in its body': {
      throw: '/* Its presence enables the button. */ throw',
    },
  },
);
