import { ruleCases } from '../support/rule-cases.js';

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
    '`Desk.remind` builds its own `Email` only to call `send`, which any `Notifier` has',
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
