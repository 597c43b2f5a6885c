import { refusalCases } from '../support/remedy-cases.js';
import { ruleCases } from '../support/rule-cases.js';

const PARTS = `
      abstract class Part { name = "" }
      class Fastener extends Part {}
      class Bolt extends Fastener {}
      class Nut extends Fastener {}
      class Panel extends Part {}
      function price(part: Part) {
        if (part instanceof Bolt) return 1; //!
        if (part instanceof Nut) return 2;
        if (part instanceof Panel) return 3;
        throw new Error();
      }`;
const QUIET = PARTS.replace('//!', '');

ruleCases(
  'no-missing-subclass',
  {
    'a `new` gives a base instances': `${PARTS}\nexport const spare = new Fastener();`,
    'so does a use as a value': `${PARTS}\nexport const kinds = [Fastener];`,
    'a comment does not': `${QUIET}\n// List each new Fastener() below.`,
    'nor does a string': `${QUIET}\nexport const hint = "new Fastener()";`,
    'nor a test for the class': `${QUIET}\nexport const holds = (it: unknown) => it instanceof Fastener;`,
  },
  { title: 'Does this class have instances?' },
);

const passedOn = (relay) => `
      //// fastener.ts
      export abstract class Part { name = "" }
      export default class Fastener extends Part {}
      //// relay.ts
      ${relay}
      //// spares.ts
      import Spare from "./relay.js";
      export const spare = new Spare();
      //// main.ts
      import Fastener, { Part } from "./fastener.js";
      ${PARTS.replace(/.*class (Part|Fastener) .*\n/g, '')}`;

ruleCases(
  'no-missing-subclass',
  {
    'as a default': passedOn('export { default } from "./fastener.js";'),
    'as an import': passedOn('import It from "./fastener.js"; export default It;'),
    'in a list': passedOn('import It from "./fastener.js"; export { It as default };'),
    'not a default of its own': passedOn('export default class Spare {}').replace('//!', ''),
  },
  { title: 'Does this class have instances, under a name that another file passes on?' },
);

refusalCases('push-down', {
  'a base that is constructed under another name': [
    'still-used',
    'has instances of its own',
    `
      //// accounts.ts
      export class Account { withdraw() { return 1; } }
      export class Current extends Account {}
      export class Locked extends Account {
        override withdraw(): number { throw new Error("locked"); } //!
      }
      //// main.ts
      import { Account as Plain } from "./accounts.js";
      export const all: unknown[] = [new Plain()];`,
  ],
});

const HELPED = `
      function reject(): void { throw new Error(); }
      abstract class Part { name = "" }
      class Bolt extends Part {}
      class Nut extends Part {}
      class Hinge extends Part {}
      export function pack(part: Part) {
        if (part instanceof Bolt) console.log(1); //!
        else if (part instanceof Nut) console.log(2);
        else reject();
      }`;

ruleCases(
  'no-missing-subclass',
  {
    'a fallback that calls a helper which always throws': HELPED,
    'not one whose helper may return': HELPED.replace('//!', '').replace(
      '{ throw',
      '{ if (Math.random()) throw',
    ),
  },
  { title: 'Does this code only throw?' },
);
