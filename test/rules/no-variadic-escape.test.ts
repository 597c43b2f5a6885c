import { ruleCases, silenceCases } from '../support/rule-cases.js';

ruleCases('no-variadic-escape', {
  'implementers that agree': [
    `
      export interface Step {
        add(...args: any[]): void; //!
        undo(...args: any[]): void;
      }
      class A implements Step { add(n: number) {} undo() {} }
      class B implements Step { add(n: number, unit: string) {} undo() {} }`,
    'Wrong arguments to `Step.add` (and `undo`) compile: `A` takes `(n: number)` and `B` takes `(n: number, unit: string)`. Declare the one signature',
  ],
  'implementers that differ': [
    `
      abstract class Item { abstract use(...args: unknown[]): void; } //!
      class A extends Item { use(n: number) {} }
      class B extends Item { use(s: string) {} }`,
    '`Item<Args extends unknown[]>`',
  ],
  'callers that loop': [
    `
      interface Item { use(...args: unknown[]): void } //!
      class A implements Item { use(n: number) {} }
      class B implements Item { use(s: string) {} }
      export function all(items: Item[]) { for (const item of items) item.use(1); }`,
    'through its constructor',
  ],
  'a runner that is handed its receiver, with signatures quoted as they are': [
    `
      interface Item { use(...args: unknown[]): void } //!
      class A implements Item { use(n: number, unit = "m") {} }
      class B implements Item { use(...args: unknown[]) { console.log(args[0]); } }
      export function run(item: Item, ...args: unknown[]) { item.use(...args); }`,
    '`A` takes `(n: number, unit?)` and `B` reads `args[0]`',
  ],
  'every spelling': `
      type Anything = ReadonlyArray<unknown>;
      interface A { f(...rest: any): void } //!
      interface B { f(...rest: readonly object[]): void } //!
      interface C { f: (...rest: Array<{}>) => void } //!
      type D = { f(...rest: Anything): void }; //!
      interface E { f(...rest: string[]): void }
      interface F { f(...rest: Missing[]): void }`,
  'reads by position': [
    `
      //// main.ts
      export function first(...args: any[]) { return args[0]; } //!
      export const shifted = (...args: unknown[]) => args.shift(); //!
      export function counted(...args: unknown[]) { return args.length; }
      //// plain.js
      /** @param {...*} args */
      export function pair(...args) { const [a, b] = args; return a + b; } //!
      export function unannotated(...args) { return args[0]; }`,
    'Wrong arguments to `first` compile, though it reads `args` by position',
  ],
  'a plain array that an implementer reads by position': `
      interface Step { run(resources: unknown[]): unknown } //!
      class A implements Step { run(resources: unknown[]) { return resources[1]; } }
      interface Sink { take(rows: unknown[]): unknown }
      class B implements Sink { take(rows: unknown[]) { return rows.map(String); } }`,
  'not pass-through, a bus, logging, callbacks, tags, constructors or overloads': `
      interface Wrapper { call(...args: unknown[]): unknown }
      class Forward implements Wrapper { constructor(private f: Function) {} call(...args: unknown[]) { return this.f(...args); } }
      interface Handler { execute(...args: any[]): void }
      class Save implements Handler { execute(path: string) {} }
      export function dispatch(all: Map<string, Handler>, name: string, ...args: any[]) { all.get(name)?.execute(...args); }
      interface Logger { warn(...parts: unknown[]): void; emit(...parts: unknown[]): void }
      interface Timer { callback: (...args: any[]) => void; (...args: any[]): void; new (...args: any[]): object }
      interface Db { sql(text: TemplateStringsArray, ...values: unknown[]): void }
      export const inline = [1].map((...args: any[]) => args[0]);
      export function pad(text: string): string;
      export function pad(...args: any[]) { return args[0]; }`,
});

ruleCases(
  'no-variadic-escape',
  {
    allow: `
      interface Rpc { invoke(...args: unknown[]): void }
      interface Job { run(...args: unknown[]): void } //!`,
  },
  { title: 'options', options: { allow: ['invoke'] } },
);

silenceCases(
  'no-variadic-escape',
  `
      declare function forward(...values: string[]): void;
      interface Step { run(...args: any[]): void } //!
      export class Save implements Step { run(path: string) {} }
      export function start(step: Step, ...rest: any[]) { step.run("a"); }`,
  {
    'a rest that is forwarded whole': {
      '(path: string) {}': '(...args: any[]) { forward(...args); }',
    },
    'a rest that is iterated whole': {
      '(path: string) {}': '(...args: any[]) { for (const it of args) forward(it); }',
    },
    'a command bus (Command bus)': {
      'step: Step': 'steps: Record<string, Step>, name: string',
      'step.run("a")': 'steps[name]?.run(...rest)',
    },
    'a bus that hands its rest on by position': {
      'step: Step, ...rest: any[]': 'steps: Record<string, Step>, name: string, ...rest: string[]',
      'step.run("a")': 'steps[name]?.run(rest[0], rest[1], rest[2])',
    },
    'a rest that a look-alike class forwards': {
      'interface Step {': 'interface Step { undo(): void;',
      'implements Step { run(path: string) {}': '{ undo() {} run(...args: any[]) { forward(...args); }',
    },
    'a deprecated member (Deprecated)': {
      'interface Step { ': 'interface Step {\n      /** @deprecated */\n      ',
    },
    '`log` (Logger or emitter)': { run: 'log' },
    '`warn`': { run: 'warn' },
    '`emit`': { run: 'emit' },
    'a name that `allow` lists': { run: 'invoke' },
  },
  { options: { allow: ['invoke'] } },
);

silenceCases(
  'no-variadic-escape',
  `
      export function first(...args: any[]) { return args[0]; } //!`,
  {
    'a tagged template': { '(...args': '(text: TemplateStringsArray, ...args' },
    'a constructor': { 'function first': 'class First { constructor', ']; }': ']; } }' },
    'an inline callback': { 'export function': '[1].map(function', ']; }': ']; });' },
    'a local callback': { export: 'export function outer() {', ']; }': ']; } }' },
    'the implementation behind typed overloads (Behind overloads)': {
      export: 'export function first(text: string): string; export',
    },
  },
);

silenceCases(
  'no-variadic-escape',
  `
      export interface Dialog { close: (...args: any[]) => void } //!`,
  {
    'a slot named `onClose` (Callback)': { close: 'onClose' },
    'a slot named `callback`': { close: 'callback' },
    'a callback type': { 'interface Dialog { close:': 'type Close =', ' }': ';' },
    'a constraint': { 'Dialog { close:': 'Dialog<F extends', ' }': '> { close: F }' },
    'a conditional type': {
      'interface Dialog { close:': 'type IsCallable<F> = F extends',
      ' }': ' ? true : false;',
    },
  },
);

silenceCases(
  'no-variadic-escape',
  `
      //// node_modules/steps/index.d.ts
      export interface Step { run(...args: any[]): unknown }
      //// main.ts
      import type { Step } from "steps";
      export class Save { run(...args: any[]) { return args[0]; } } //!`,
  {
    'a signature that repeats the contract it implements': { 'class Save': 'class Save implements Step' },
  },
);

silenceCases(
  'no-variadic-escape',
  `
      //// main.ts
      interface Shell { group(...data: any[]): void } //!`,
  { 'global typings': { 'main.ts': 'main.d.ts' } },
);

silenceCases(
  'no-variadic-escape',
  `
      interface Rule { sub: (match: string, ...groups: any[]) => string } //!
      export const apply = (text: string, rule: Rule) => rule.sub(text, 1);`,
  {
    'a function that is only given to other code (Only handed on)': {
      'rule.sub(text, 1)': 'text.replace(/a/, rule.sub)',
    },
  },
);

silenceCases(
  'no-variadic-escape',
  'export function area(...args: any[]) { const side = args[0]; return side * args[1]; } //!',
  {
    'a rest that is counted': { 'args[1]': 'args.length' },
    'a rest that is serialised': { 'side * args[1]': 'JSON.stringify(args) + side' },
    'a rest that is sliced': { 'const side = args[0]': 'const [side, ...others] = args' },
    'an item that is tested': { 'return side': 'return typeof side === "number" && side' },
  },
);

silenceCases(
  'no-variadic-escape',
  `
      interface Toasts { show(key: string, ...values: any[]): void } //!
      export function greet(toasts: Toasts, names: string[]) { toasts.show("hello", names[0]); }`,
  {
    'a rest that a call spreads into': { 'names[0]': '...names' },
    'one that gets different numbers of values': { 'names[0]);': 'names[0]); toasts.show("bye");' },
  },
);
