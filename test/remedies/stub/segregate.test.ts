import { refusalCases, remedyCases } from '../../support/remedy-cases.js';
import { ZOO } from '../../support/samples.js';

remedyCases('segregate', {
  'roles from the matrix, and consumers through variables, fields and arrays': {
    offered: 'suggestion',
    code: `
      export interface Store {
        read(key: string): string;
        /** Keeps a value. */
        write(key: string): void;
        size(): number;
      }
      export class Memory implements Store {
        read(key: string) { return key; }
        write(key: string) { void key; }
        size() { return 1; }
      }
      export class Bundle implements Store {
        read(key: string) { return key; }
        // Shipped with the app.
        write(): void { throw new Error("read-only"); } //!
        size() { return 2; }
      }
      export class Remote implements Store {
        read(key: string) { return key; }
        write(key: string) { void key; }
        size(): number { throw new Error("unknown"); }
      }
      class Cache {
        constructor(private readonly stores: readonly Store[]) {}
        fill() { for (const store of this.stores) store.write("k"); return this.stores.map((store) => store.read("k")); }
      }
      const open = (): Store => new Remote();
      function report(store: Store) { store.write("log"); return store.size(); }
      const peek = (store: Store) => store.read("k");
      export const demo = () => [new Cache([new Memory(), open()]).fill(), report(new Memory()), peek(new Bundle())];`,
  },
  'an abstract class with a type parameter': {
    offered: 'suggestion',
    code: `
      export abstract class Queue<T> {
        abstract take(): T;
        abstract put(item: T): void;
      }
      export class List extends Queue<number> {
        take() { return 1; }
        override put(item: number) { void item; }
      }
      export class Clock extends Queue<number> {
        take() { return 2; }
        put(): void { throw new Error("read-only"); } //!
      }
      const feed = <T,>(queue: Queue<T>) => queue.put(queue.take());
      export const demo = () => [feed(new List()), new Clock().take()];`,
  },
  'across files, from the fat interface': {
    offered: 'nothing',
    args: ['--name', 'Scanner'],
    code: `
      //// office.ts
      export interface Office { //!
        print(): string
        scan(): void
      }
      //// index.ts
      export type { Office } from './office'
      //// machines.ts
      import type { Office } from './index'
      export const log: string[] = []
      export const combo: Office = { print: () => 'combo', scan() { log.push('scan') } }
      export class Inkjet implements Office {
        print() { return 'inkjet' }
        scan() { throw new Error('no scanner') }
      }
      export class Label implements Office {
        print() { return 'label' }
        scan() { throw new Error('no scanner') }
      }
      //// main.ts
      import type { Office } from './index'
      import { combo, Inkjet, log } from './machines'
      function archive(office: Office) { office.scan() }
      export const demo = () => [archive(combo), new Inkjet().print(), log]`,
  },
  'a foreign contract': {
    offered: 'suggestion',
    code: `
      ${ZOO}
      //// main.ts
      import type { Keeper } from "zoo";
      class Robot implements Keeper {
        feed() { return "pellets"; }
        groom(): string { throw new Error("no hands"); } //!
      }
      export const demo = () => new Robot().feed();`,
  },
  'a foreign contract with consumers': {
    offered: 'suggestion',
    code: `
      ${ZOO}
      //// main.ts
      import type { Keeper } from "zoo";
      class Robot implements Keeper {
        feed() { return "pellets"; }
        groom(): string { throw new Error("no hands"); } //!
      }
      const feed = (keeper: Keeper) => keeper.feed();
      function round(keepers: Keeper[]) { const fed: string[] = []; for (const it of keepers) fed.push(feed(it)); return fed; }
      export const groom = (keeper: Keeper) => keeper.groom();
      export const demo = () => round([new Robot()]);`,
  },
});

refusalCases('segregate', {
  'a call that reaches the stub': [
    'reachable-stub',
    'main.ts:4:32  const save = (store: Store) => store.write();',
    `
      interface Store { read(): void; write(): void }
      class Disk implements Store { read() {} write() {} }
      class Bundle implements Store { read() {} write() { throw new Error(); } } //!
      const save = (store: Store) => store.write();
      [new Disk(), new Bundle()].forEach(save);`,
  ],
  'a base class with code': [
    'not-applicable',
    'an interface cannot hold',
    `
      class Bird { fly() { return 1; } }
      export class Emu extends Bird { override fly(): number { throw new Error(); } } //!`,
  ],
  'a member that another contract promises too': [
    'still-used',
    'also gets `write` from `Writer`',
    `
      interface Writer { write(): void }
      interface Store { read(): void; write(): void }
      class Disk implements Store { read() {} write() {} }
      class Bundle implements Store, Writer { read() {} write() { throw new Error(); } } //!`,
  ],
  'a value whose origin is unknown': [
    'untraceable',
    'cannot be followed',
    `
      interface Store { read(): void; write(): void }
      class Disk implements Store { read() {} write() {} }
      class Bundle implements Store { read() {} write() { throw new Error(); } } //!
      export const save = (found: unknown) => (found as Store).write();`,
  ],
  'a test for the member': [
    'observed',
    'spells out `write`',
    `
      interface Store { read(): void; write(): void }
      class Disk implements Store { read() {} write() {} }
      class Bundle implements Store { read() {} write() { throw new Error(); } } //!
      export const isWritable = (store: Store) => "write" in store;`,
  ],
  'the member as an optional one of another type': [
    'untraceable',
    '`write` is optional',
    `
      interface Store { read(): void; write(): void }
      class Disk implements Store { read() {} write() {} }
      class Bundle implements Store { read() {} write() { throw new Error(); } } //!
      const save = (it: { read(): void; write?(): void }) => it.write?.();
      save(new Bundle());`,
  ],
  'an untyped caller': [
    'untraceable',
    'whose type is missing',
    `
      interface Store { read(): void; write(): void }
      class Disk implements Store { read() {} write() {} }
      class Bundle implements Store { read() {} write() { throw new Error(); } } //!
      const save = (it: any) => it.write();
      save(new Bundle());`,
  ],
  'a call that reaches the stub of a foreign contract': [
    'reachable-stub',
    'keeper.groom()',
    `
      ${ZOO}
      //// main.ts
      import type { Keeper } from "zoo";
      class Robot implements Keeper { feed() { return ""; } groom(): string { throw new Error(); } } //!
      const round = (keeper: Keeper) => keeper.groom();
      round(new Robot());`,
  ],
  'a protected member': [
    'not-applicable',
    'cannot hold a protected member',
    `
      abstract class Store { abstract read(): string; protected abstract write(): void; }
      class Disk extends Store { read() { return ""; } protected write() {} }
      class Bundle extends Store { read() { return ""; } protected write() { throw new Error(); } } //!`,
  ],
  'an object literal that is passed straight to a call': [
    'compile-error',
    'add --partial',
    `
      interface Store { read(): string; write(): void }
      class Disk implements Store { read() { return ""; } write() {} }
      class Bundle implements Store { read() { return ""; } write() { throw new Error(); } } //!
      const show = (store: Store) => store.read();
      show({ read: () => "", write() {} });`,
  ],
  "an object literal under a dependency's contract": [
    'not-editable',
    'only an `implements` clause',
    `
      ${ZOO}
      //// main.ts
      import type { Keeper } from "zoo";
      export const robot: Keeper = { feed: () => "", groom() { throw new Error(); } }; //!`,
  ],
  'a class that must hand itself to its dependency as the whole contract': [
    'still-used',
    'expects a whole',
    `
      //// node_modules/bus/index.d.ts
      export interface Signal { merged(): Signal[]; predicted(): Signal[] }
      //// main.ts
      import type { Signal } from "bus";
      export class Tap implements Signal {
        merged(): Signal[] { return [this]; }
        predicted(): Signal[] { throw new Error("no"); } //!
      }`,
  ],
  'a stub in a field that a symbol names': [
    'reachable-stub',
    'can reach a stub of `Pipe`',
    `
      export interface Channel { send(): void; watch(): void }
      export class Socket implements Channel { send() {} watch() {} }
      export class Pipe implements Channel { send() {} watch() { throw new Error("no"); } } //!
      const CHANNEL = Symbol();
      export class Client {
        private readonly [CHANNEL]: Channel;
        constructor(channel: Channel) { this[CHANNEL] = channel; }
        wait() { this[CHANNEL].watch(); }
      }
      export const client = new Client(new Pipe());`,
  ],
  'a stub that a generic factory hands out': [
    'reachable-stub',
    'can reach a stub of `Remote`',
    `
      export interface Query<T> { run(): T | undefined; all(): T[] }
      export class Local<T> implements Query<T> { run() { return undefined; } all(): T[] { return []; } }
      export class Remote<T> implements Query<T> { run() { return undefined; } all(): T[] { throw new Error("no"); } } //!
      function prepare<T>(isFar: boolean): Query<T> { return isFar ? new Remote<T>() : new Local<T>(); }
      export const rows = (isFar: boolean) => prepare<number>(isFar).all();`,
  ],
  "a subclass that overrides the stub of a dependency's contract": [
    'still-used',
    'A subclass overrides the stub',
    `
      ${ZOO}
      //// main.ts
      import type { Keeper } from "zoo";
      class Robot implements Keeper { feed() { return ""; } groom(): string { throw new Error(); } } //!
      class Android extends Robot { override groom() { return ""; } }`,
  ],
});

remedyCases('segregate', {
  'members that belong together, among many that one class refuses': {
    offered: 'suggestion',
    code: `
      export interface Engine { run(): number; createSchema(): void; dropSchema(): void; lockRow(): void; startLog(): void; readLog(): string }
      export class Server implements Engine {
        calls = 0;
        run() { return this.calls; }
        createSchema() { this.calls++; }
        dropSchema() { this.calls++; }
        lockRow() { this.calls++; }
        startLog() { this.calls++; }
        readLog() { return "log"; }
      }
      export class Embedded implements Engine {
        run() { return 0; }
        createSchema(): void { throw new Error("unsupported"); } //!
        dropSchema(): void { throw new Error("unsupported"); }
        lockRow(): void { throw new Error("unsupported"); }
        startLog(): void { throw new Error("unsupported"); }
        readLog(): string { throw new Error("unsupported"); }
      }
      export function reset(engine: Engine) { engine.dropSchema(); return engine.run(); }
      export const demo = () => [reset(new Server()), new Embedded().run()];`,
  },
});

remedyCases('segregate', {
  'a role that is named after its one implementer': {
    offered: 'suggestion',
    code: `
      interface IRunner { execute(): string; downloadPackage(): string; launchBinary(): string }
      class LocalRunner implements IRunner { execute() { return "ran"; } downloadPackage() { return "got"; } launchBinary() { return "up"; } }
      class RemoteRunner implements IRunner {
        execute() { return "queued"; }
        downloadPackage(): string { throw new Error("Only on this machine"); } //!
        launchBinary(): string { throw new Error("Only on this machine"); }
      }
      const here: IRunner = new LocalRunner();
      export const demo = () => [here.downloadPackage(), here.launchBinary(), new RemoteRunner().execute()];`,
  },
});

remedyCases('segregate', {
  'a mixed list, which a negated class test narrows': {
    offered: 'suggestion',
    code: `
      export interface Entry { label(): string; run(): string }
      export class Save implements Entry { label() { return "save"; } run() { return "saved"; } }
      export class Divider implements Entry {
        label() { return "-"; }
        run(): string { throw new Error("A divider cannot be run"); } //!
      }
      const start = (entry: Entry) => entry.run();
      const entries: readonly Entry[] = [new Save(), new Divider()];
      export const demo = () => entries.map((entry) => (!(entry instanceof Divider) ? start(entry) : entry.label()));`,
  },
  'a base that repeats its interface, a type of constructor, and a literal in a test': {
    offered: 'nothing',
    code: `
      export interface Link { name(): string; reverse(): string }
      export abstract class Moving implements Link {
        name() { return "moving"; }
        abstract reverse(): string;
      }
      export class OneWay extends Moving {
        reverse(): string { throw new Error("It cannot turn"); } //!
      }
      export class Free extends Moving { override reverse() { return "back"; } }
      type Maker = new () => Link;
      const turn = (Class: Maker) => new Class().reverse();
      export const demo = () => [turn(Free), new OneWay().name()];
      //// main.test.ts
      import type { Link } from "./main.js";
      export const double = { name: () => "double", reverse: () => "none" } as Link;`,
  },
});
