import { expect, it } from 'vitest';
import { lint } from '../support/lint.js';
import { project } from '../support/project.js';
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
      export const next = (player: Player) => player.skip();
      export const radio: Pick<Player, "skip"> = { skip() { throw new Error(); } }; //!`,
    '`Tape` promises `Player.skip` but only throws. Split `skip`, `seek`, `eject` and 2 more out of `Player`',
  ],
  'unfinished work': [
    `
      interface Job { run(): void }
      export const start = (job: Job) => job.run();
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
      export class Robot implements Keeper { feed() { return ""; } groom(): string { throw new Error("no hands"); } } //!`,
    'adapt at the boundary',
  ],
  'an optional member': [
    `
      interface Job { undo?(): void }
      export class Mail implements Job { undo() { throw new Error(); } } //!
      export class Fax implements Job { undo() { /* Its presence enables the button. */ throw new Error(); } }`,
    'Leave it out',
  ],
  'a member that nothing calls, even if it is unfinished': [
    `
      interface Job { run(): void; undo(): void }
      export const start = (job: Job) => job.run();
      export class Mail implements Job { run() {} undo() { throw new Error("Not implemented"); } } //!`,
    'Drop it from `Job`',
  ],
  'an inherited member that the base calls': [
    `
      class Bird { fly() { return 1; } flee() { return this.fly(); } }
      export class Emu extends Bird { override fly(): number { throw new Error(); } } //!`,
    'Give it a base that does without the member',
  ],
  'an awaited rejection, and a throw after an idle `await`': `
      interface Radio { pair(): Promise<void>; sleep(): Promise<void> }
      export class Serial implements Radio {
        async pair() { await Promise.reject(new Error()); } //!
        async sleep() { await Promise.resolve(); throw new Error(); } //!
      }`,
  'a contract behind an intersection that shares its name with a namespace': [
    `
      interface Named { name(): string }
      interface Runs { run(): void }
      type Job = Named & Runs;
      namespace Job { export const all: Job[] = []; }
      export class Mail implements Job { name() { return ""; } run() {} }
      export class Fax implements Runs { run() { throw new Error("no motor"); } } //!`,
    'promises `Runs.run` but only throws. Make it optional',
  ],
  'an abstract member that the base calls': [
    `
      abstract class Job { abstract undo(): void; retry() { this.undo(); } }
      export default class Mail extends Job { undo() { throw new Error("sent"); } } //!`,
    'Make it optional',
  ],
  'implementers that a factory mixes': [
    `
      interface Job { id: 1; undo(): void }
      interface Queue { next(): Job }
      class Draft implements Job { id = 1 as const; undo() {} }
      class Mail implements Job { id = 1 as const; undo() { throw new Error("sent"); } } //!
      export class Outbox implements Queue { next() { return new Mail(); } }`,
    'Split `undo`',
  ],
  'not a class that only types the parameter of another stub (Never runs)': `
      interface Batch { nest(): void }
      interface Db { batch(work: (batch: Batch) => void): void }
      export class HttpBatch implements Batch { nest() { throw new Error(); } }
      export class Http implements Db { batch(work: (batch: HttpBatch) => void) { throw new Error(); } } //!`,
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
    'a rethrow of a parameter (Handler)': { 'throw new Error()': 'throw cause' },
    'a deprecated member (Deprecated)': {
      'run(cause: unknown): void { throw': '/** @deprecated */ run(cause: unknown): void { throw',
    },
    '`fail` (Expected to throw)': { run: 'fail' },
    '`throwIfClosed`': { run: 'throwIfClosed' },
    'a `visit…` member (Handler)': { run: 'visitLeaf' },
    'a class named `Empty…`': { Mail: 'EmptyJob' },
    'a class named `Void…`': { Mail: 'VoidJob' },
    'a class named `Null…` (Null object)': { Mail: 'NullJob' },
    'a class named `Noop…`': { Mail: 'NoopJob' },
    'a class named `Disabled…`': { Mail: 'DisabledJob' },
    'a folder of test support': { 'main.ts': 'testUtil/main.ts' },
    'a class named `No…`': { Mail: 'NoJob' },
    'a name that ends in `OrThrow`': { run: 'runOrThrow' },
    'a `@throws` in the contract (Expected to throw)': {
      'interface Job { ': 'interface Job {\n/** @throws if offline */\n',
    },
    'a throw that the contract tells of in words': {
      'interface Job { ': 'interface Job {\n/** Throws if offline. */\n',
    },
    'a default that its several subclasses replace (Never runs)': {
      'export class':
        'function more() { class A extends Mail { override run() {} } class B extends Mail { override run() {} } } export class',
    },
    'an `e2e` folder': { 'main.ts': 'e2e/main.ts' },
    'a `-spec` file': { 'main.ts': 'main.e2e-spec.ts' },
    'a test double (Test double)': { Mail: 'MockJob' },
    'a test file (Test double)': { 'main.ts': 'main.test.ts' },
    'a class that `allowClasses` names': { Mail: 'SealedJob' },
    'a member that fulfils no contract': { ' implements Job': '' },
    'a member that is patched in later (Replaced at run time)': {
      'export class': 'export const patch = () => { Mail.prototype.run = () => {}; };\n      export class',
    },
    'a deprecated class': { 'export class': '/** @deprecated */ export class' },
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
    'a `ProxyHandler` trap (Handler)': { ': Handlers': ': ProxyHandler<object>' },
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
    'a setter beside a getter (Read-only property)': { 'set name': 'get name() { return ""; } set name' },
  },
);

silenceCases(
  'no-throwing-stub',
  `
      interface Job { undo?(): void }
      export class Mail implements Job { undo() { throw new Error(); } } //!`,
  {
    'an optional member with a comment in its body (Expected to throw)': {
      throw: '/* Its presence enables the button. */ throw',
    },
  },
);

ruleCases(
  'no-throwing-stub',
  {
    'one report for each class and contract': [
      `
      interface Job { run(): void; undo(): void; redo(): void }
      interface Named { name(): string }
      export class Mail implements Job, Named {
        run() {}
        undo() { throw new Error(); } //!
        redo() { throw new Error(); }
        name(): string { throw new Error(); } //!
      }`,
      'like 1 more of its members',
    ],
  },
  { title: 'oncePerClass', options: { oncePerClass: true } },
);

it('keeps a message to 300 characters, whatever the names', async () => {
  const [job, mail, undo] = ['Job', 'Mail', 'undo'].map((name) => name.repeat(40));
  const root = project({
    'main.ts': `interface ${job} { ${undo}(): void }
      export class ${mail} implements ${job} { ${undo}() { throw new Error(); } }`,
  });
  const [{ message }] = await lint(root);
  expect(message).toContain('promises `JobJob');
  expect(message.length).toBeLessThanOrEqual(300);
});

silenceCases(
  'no-throwing-stub',
  `
      interface Parser { parse(): void }
      export let parser: Parser = { parse() { throw new Error(); } }; //!
      export function inject(real: Parser) { void real; }`,
  { 'an object that stands in until another is assigned': { 'void real': 'parser = real' } },
);

it('does not take a `var` from an inner block for the imported helper that it hides', async () => {
  const root = project(`
      //// refuse.ts
      export function refuse(): never { throw new Error("no"); }
      //// main.ts
      import { refuse } from "./refuse.js";
      export interface Store { write(): void }
      export class Bundle implements Store { write() { refuse(); } }
      export function quietStore(): Store {
        { var refuse = (): void => undefined; }
        return { write() { refuse(); } };
      }`);
  expect(await lint(root)).toMatchObject([{ line: 3 }]);
});

const TERMS = `
      //// main.ts
      class Mismatch extends Error {}
      interface Term { size(): number; value(): number }
      export const evaluate = (term: Term) => term.value();
      export class Literal implements Term { size() { return 1; } value() { return 1; } }
      export class TypeName implements Term {
        size() { return 0; }
        value(): number { throw new Mismatch("a type has no value"); } //!
      }`;
const THROWN_ELSEWHERE = { 'size() { return 1;': 'size() { if (Date.now()) throw new Mismatch(); return 1;' };
const ANSWER = TERMS.replace(...Object.entries(THROWN_ELSEWHERE)[0]);

silenceCases('no-throwing-stub', TERMS, {
  'an error that working code throws too': THROWN_ELSEWHERE,
  'an error that some code catches': {
    '=> term.value();':
      '=> { try { return term.value(); } catch (error) { return error instanceof Mismatch; } };',
  },
  'such an error from a factory': {
    'new Mismatch("a type has no value")': 'mismatch()',
    'size() { return 1;': 'size() { if (Date.now()) throw mismatch(); return 1;',
    'interface Term': 'function mismatch() { return new Mismatch("no value"); }\n      interface Term',
  },
  'a throw that says what to call instead': { 'a type has no value': 'Use size()' },
  'a generated contract': {
    'class Mismatch': '// Code generated by a tool. DO NOT EDIT.\n      class Mismatch',
  },
  'a copy of other code': { 'class Mismatch': '// Vendored from another project.\n      class Mismatch' },
  'a vendored folder': { 'main.ts': 'vendor/main.ts' },
});

const STATES = `
      interface Pump { start(): Pump; stop(): Pump }
      export class Idle implements Pump { start(): Pump { return new Running(); } stop(): Pump { throw new Error("idle"); } } //!
      export class Running implements Pump { start(): Pump { throw new Error("running"); } stop(): Pump { return new Idle(); } } //!`;
const STAND_IN = `
      interface Speech { say(): void; voices(): string[] }
      export class Off implements Speech {
        say(): void { throw new Error("Speech is off"); } //!
        voices(): string[] { throw new Error("Speech is off"); } //!
      }`;
const unmarked = (code) => code.replaceAll(' //!', '');

ruleCases(
  'no-throwing-stub',
  {
    'not states': unmarked(STATES),
    'not states that return nothing': unmarked(STATES)
      .replaceAll('): Pump', '): unknown')
      .replaceAll('Pump', 'PumpState'),
    'an unfinished state': STATES.replace('"idle"); } } //!', '"idle"); } }').replace('"running"', '"TODO"'),
    'not a stand-in': unmarked(STAND_IN),
    'a class of unfinished stubs': STAND_IN.replaceAll('Speech is off', 'Method not implemented.'),
    'a class that refuses for several reasons': STAND_IN.replace('Speech is off', 'No loudspeaker'),
    'not an object that is written for one consumer': `
      interface Server { port(): number; log(): void; mail(): void; store(): void }
      export const forScript: Server = {
        port: () => 80,
        log() { throw new Error("no log"); },
        mail() { throw new Error("no mail"); },
        store() { throw new Error("no store"); },
      };`,
    "the program's own error, where its words are a refusal": [
      ANSWER.replace('a type has no value', 'not supported'),
      'Split `value`',
    ],
    'or its name says that it is unfinished': [
      ANSWER.replaceAll('Mismatch', 'NotImplementedError'),
      'Implement it',
    ],
    'one design for what a class refuses, although nothing calls a part of it': [
      `
      interface Shelf { titles(): string[]; add(): void; clear(): void }
      export const fill = (shelf: Shelf) => shelf.add();
      export class Archive implements Shelf {
        titles() { return []; }
        add() { throw new Error("read-only"); } //!
        clear() { throw new Error("read-only"); } //!
      }`,
      'Split `add` and `clear`',
      'Split `add` and `clear`',
    ],
  },
  { title: 'what the throw says' },
);

ruleCases(
  'no-throwing-stub',
  { 'an answer': ANSWER, states: STATES, 'a stand-in': STAND_IN },
  { title: 'checkEveryThrow', options: { checkEveryThrow: true } },
);

it('reports nothing in a minified file', async () => {
  const code = `class a{h(){return 1}};export class b extends a{h(){throw Error("no")}};`;
  const filler = Array.from({ length: 300 }, (_, it) => `var v${it}=${it}`);
  expect(await lint(project({ 'main.js': code + filler.join(';\n') }))).toHaveLength(1);
  expect(await lint(project({ 'main.js': code + filler.join(';') }))).toEqual([]);
});

silenceCases(
  'no-throwing-stub',
  `
      //// main.ts
      abstract class Installer { install() { return this.flags(); } protected abstract flags(): string }
      export class Manual extends Installer {
        help() { return ""; }
        protected flags(): string { throw new Error("no command line"); } //!
      }`,
  {
    'a protected member whose callers the class has replaced': { 'help()': 'override install()' },
    "a platform's twin": { 'main.ts': 'main.web.ts' },
  },
);

ruleCases(
  'no-throwing-stub',
  {
    'an unfinished stub is reported, and a refusal is not': [
      `
      import type { Store } from "./generated.js";
      export class Disk implements Store {
        read(): string { throw new Error("Method not implemented."); } //!
        write(): void { throw new Error("read-only"); }
      }`,
      'its contract in `./generated.js` does not resolve',
    ],
  },
  { title: 'a contract that does not resolve' },
);

ruleCases(
  'no-throwing-stub',
  {
    'is not told to split them all off': [
      `
      export interface Files { find(): string; load(): string }
      export class Disk implements Files { find() { return "a"; } load() { return "b"; } }
      export class Unset implements Files {
        find(): string { throw new Error("Cannot find without a handler"); } //!
        load(): string { throw new Error("Loading needs one too"); } //!
      }
      export const read = (files: Files) => files.find() + files.load();`,
      'Make it optional',
    ],
  },
  { title: 'a class that refuses every member' },
);
