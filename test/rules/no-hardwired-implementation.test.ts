import { ruleCases, silenceCases } from '../support/rule-cases.js';

ruleCases('no-hardwired-implementation', {
  'an implementer built only to be called': [
    `
      interface Notifier { send(text: string): void }
      class Email implements Notifier { constructor(readonly host = "") {} send() {} }
      class Pager implements Notifier { send() {} }
      export class Desk {
        host = "mail";
        remind() { new Email(this.host).send(); } //!
        warn() {
          const pager = new Pager(); //!
          pager.send();
        }
      }`,
    'No other `Notifier` can be used: `Desk.remind` builds its own `Email` only to call `send`',
  ],
  'not factories, values, extra members, a lone implementer or tests': `
      //// main.ts
      export interface Notifier { send(): void; toText(): string }
      export class Email implements Notifier { constructor(readonly to = "") {} send() {} attach() {} toText() { return ""; } }
      class Pager implements Notifier { send() {} toText() { return ""; } }
      interface Clock { now(): number }
      class SystemClock implements Clock { now() { return 0; } }
      export class Desk {
        make(): Notifier { const email = new Email(); email.send(); return email; }
        write(to: string) { new Email(to).send(); }
        text() { return new Email().toText(); }
        attach() { new Email().attach(); }
        time() { return new SystemClock().now(); }
      }
      //// desk.test.ts
      import { Email } from "./main.js";
      export class Check { run() { new Email().send(); } }`,
});

silenceCases(
  'no-hardwired-implementation',
  `
      //// main.ts
      declare function keep(value: unknown): void;
      interface Notifier { send(): unknown }
      class Email implements Notifier { constructor(readonly to = "") {} send(): unknown { return this; } }
      class Pager implements Notifier { send(): unknown { return this; } }
      export class Desk {
        last?: Notifier;
        pager() { return new Pager(); }
        remind(to: string) {
          const email = new Email(); //!
          email.send();
        }
      }`,
  {
    'a class that builds no sibling': { 'new Pager()': '0' },
    'an object that is returned': { 'email.send();': 'email.send(); return email;' },
    'an object that is stored': { 'email.send();': 'email.send(); this.last = email;' },
    'an object that is passed on': { 'email.send();': 'email.send(); keep(email);' },
    "an object built from the call's own data": { 'new Email()': 'new Email(to)' },
    'a converter (Value)': { send: 'toSeconds' },
    'a fluent builder': { 'send(): unknown': 'send(): this' },
    'a contract with one implementer': { 'Pager implements Notifier': 'Pager' },
    'a command (Operation)': { Notifier: 'DeskCommand' },
    'a visitor': { Notifier: 'DeskVisitor' },
    'a member of the family (In the family)': {
      'class Desk {': 'class Desk implements Notifier { send() {}',
    },
    'a test file': { 'main.ts': 'main.test.ts' },
  },
);

silenceCases(
  'no-hardwired-implementation',
  `
      interface Ruler { add(x: number): void }
      class Line implements Ruler { marks: number[] = []; add(x: number) { console.log(x); } }
      class Loop implements Ruler { add(x: number) { console.log(-x); } }
      export class Preview {
        loop() { return new Loop(); }
        show() { new Line().add(1); } //!
      }`.replace('interface', 'declare const console: { log(it: unknown): void };\n      interface'),
  {
    'code that builds several of the family (Several siblings)': {
      '.add(1);': '.add(1); new Loop().add(2);',
    },
    'a local builder (Gathers state)': { 'console.log(x)': 'this.marks.push(x)' },
    'the plain class that others refine': {
      'Loop implements Ruler { add': 'Loop extends Line { override add',
    },
  },
);
