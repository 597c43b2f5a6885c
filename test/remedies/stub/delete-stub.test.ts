import { refusalCases, remedyCases } from '../../support/remedy-cases.js';

remedyCases('omit', {
  'an optional member': {
    offered: 'suggestion',
    changes: true,
    code: `
      interface Job { run(): number; undo?(): void }
      class Mail implements Job {
        run() { return 1; }

        undo(): void { throw new Error("no undo"); } //!
      }
      const job: Job = new Mail();
      export const demo = () => job.undo?.();`,
  },
});

refusalCases('omit', {
  'a direct call': [
    'reachable-stub',
    'called directly',
    `
      interface Job { run(): void; undo?(): void }
      class Mail implements Job { run() {} undo() { throw new Error(); } } //!
      new Mail().undo();`,
  ],
  'a required member': [
    'not-applicable',
    'not optional',
    `
      interface Job { run(): void; undo(): void }
      class Mail implements Job { run() {} undo() { throw new Error(); } } //!`,
  ],
  'a stub that a subclass overrides': [
    'still-used',
    'A subclass overrides the stub',
    `
      interface Job { run(): void; undo?(): void }
      class Mail implements Job { run() {} undo(): void { throw new Error(); } } //!
      class Draft extends Mail { override undo() {} }`,
  ],
});

remedyCases('drop', {
  'a member that nobody supports': {
    offered: 'suggestion',
    code: `
      interface Job {
        /** Takes it back. */
        undo(): void;
        run(): number;
      }
      class Mail implements Job {
        undo(): void { throw new Error("sent"); } //!

        run() { return 1; }
      }
      const fax: Job = { run: () => 2, undo() { throw new Error("sent"); } };
      export const demo = () => [new Mail().run(), fax.run()];`,
  },
});

refusalCases('drop', {
  'a member that is called': [
    'reachable-stub',
    'through the contract',
    `
      interface Job { undo(): void }
      class Mail implements Job { undo() { throw new Error(); } } //!
      export const f = (job: Job) => job.undo();`,
  ],

  'a computed name': [
    'observed',
    'may call `[Symbol.iterator]`',
    `
      interface Job { run(): void; [Symbol.iterator](): unknown }
      class Mail implements Job { run() {} [Symbol.iterator]() { throw new Error(); } } //!`,
  ],
});

remedyCases('drop', {
  'a member that one class implements, and is called on': {
    offered: 'suggestion',
    code: `
      interface Job { run(): string; undo(): string }
      class Mail implements Job { run() { return "sent"; } undo(): string { throw new Error(); } } //!
      class Edit implements Job { run() { return "done"; } undo() { return "undone"; } }
      export const demo = () => [([new Mail(), new Edit()] as Job[]).map((it) => it.run()), new Edit().undo()];`,
  },
  'a placeholder that belongs to one subclass': {
    offered: 'suggestion',
    code: `
      abstract class Lock { isOpen = false; dial(code: number): boolean { throw new Error("unsupported"); } } //!
      class Keypad extends Lock { override dial(code: number) { return (this.isOpen = code === 42); } }
      class Bolt extends Lock {}
      export const demo = () => [new Keypad().dial(42), new Bolt().isOpen];`,
  },
});

remedyCases('drop', {
  'a computed name on a class that keeps the member': {
    offered: 'suggestion',
    code: `
      interface Job { run(): string; undo(): string }
      class Mail implements Job { run() { return "sent"; } undo() { return "recalled"; } }
      class Sweep implements Job { run() { return "swept"; } undo(): string { throw new Error("never"); } } //!
      const ask = (mail: Mail, name: keyof Mail) => mail[name]();
      export const demo = () => [ask(new Mail(), "undo"), ([new Sweep()] as Job[]).map((it) => it.run())];`,
  },
});

const DIALECTS = `
      export abstract class Dialect { quote() { return "plain"; } }
      export class Modern extends Dialect {
        override quote(): string { throw new Error("not supported"); } //!
      }
      export const demo = () => new Modern().quote();`;

remedyCases('omit', { 'an override, when asked': { offered: 'nothing', changes: true, code: DIALECTS } });

const WRITER = `
      export interface Dialect { quote(): string; create(): string }
      export class Old implements Dialect { quote() { return "'"; } create() { return "create"; } }
      export class Modern implements Dialect {
        quote() { return "~"; }
        create(): string { throw new Error("not supported"); } //!
      }
      class Writer {
        constructor(private dialect: Dialect) {}
        write() { return this.dialect.quote(); }
        addFunction() { return this.dialect.create(); }
      }
      export const demo = () => new Writer(new Modern()).write();`;

refusalCases('drop', { 'a caller that nothing calls': ['working-code', 'would go too', WRITER] });
remedyCases('drop', {
  'with a dead caller, when forced': { offered: 'suggestion', args: ['--force'], code: WRITER },
});
