import { ruleCases, silenceCases } from '../support/rule-cases.js';

ruleCases('no-opaque-parameter', {
  casts: [
    `
      interface Letter { to: string }
      interface Task { run(input: unknown): string } //!
      class Mail implements Task { run(input: unknown) { return (input as Letter).to; } }`,
    'Any `input` compiles in `Task.run`, but `Mail` casts it to `Letter`',
  ],
  'a ladder': [
    `
      class Egg { boil = 1; } class Ham { fry = 1; }
      interface Eater { eat(food: object): number } //!
      class Cook implements Eater { eat(food: object) { return food instanceof Egg ? food.boil : food instanceof Ham ? food.fry : 0; } }`,
    '`Cook` tests it for `Egg` and `Ham`',
  ],
  'a bag': [
    `
      interface Options { page?: number; door?: string }
      interface Item { use(options: Options): unknown } //!
      class Book implements Item { use(options: Options) { if (!options.page) throw new Error(); return options.page; } }
      class Key implements Item { use(options: Options) { return options.door!.trim(); } }`,
    '`Book` insists on `page` and `Key` insists on `door`',
  ],
  'not values that are stored, compared or validated, or bags with defaults': `
      interface Point { x: number }
      declare function looksRight(value: unknown): boolean;
      interface Store { put(value: unknown): void; equals(other: unknown): boolean; load(raw: unknown): number; draw(options: { x?: number; y?: number }): number }
      class Memory implements Store {
        all: unknown[] = [];
        put(value: unknown) { this.all.push(value); }
        equals(other: unknown) { return (other as Memory).all === this.all; }
        load(raw: unknown) { if (!looksRight(raw)) throw new Error(); return (raw as Point).x; }
        draw(options: { x?: number; y?: number }) { return options.x ?? 0; }
      }`,
  'a bag that is taken apart': `
      interface To { mail?: string; phone?: string }
      interface Sender { send(to: To): unknown } //!
      class Mail implements Sender { send({ mail }: To) { if (!mail) throw new Error(); return mail; } }
      class Sms implements Sender { send(to: To) { const { phone } = to; return phone!.trim(); } }`,
});

silenceCases(
  'no-opaque-parameter',
  `
      interface Letter { to: string }
      declare function send(value: unknown): boolean;
      interface Task { run(input: unknown): unknown } //!
      export class Mail implements Task {
        last: unknown;
        run(input: unknown) { return (input as Letter).to; }
      }`,
  {
    'a value that is only stored': { 'return (input as Letter).to': 'this.last = input' },
    'a value that is only forwarded': { '(input as Letter).to': 'send(input)' },
    'a value that is only compared': { '(input as Letter).to': 'input === this.last' },
    'a value that is checked before the cast (Checked)': {
      return: 'if (!send(input)) throw new Error(); return',
    },
    'a cast to a record of anything (Assumes nothing)': { 'as Letter': 'as Record<string, unknown>' },
    '`equals` (Made to examine)': { run: 'equals' },
    '`validate`': { run: 'validate' },
    '`parse`': { run: 'parse' },
  },
);

silenceCases(
  'no-opaque-parameter',
  `
      interface Options { page?: number; door?: string }
      interface Item { use(options: Options): unknown } //!
      class Book implements Item { use(options: Options) { return options.page!; } }
      class Key implements Item { use(options: Options) { return options.door!; } }`,
  {
    'an option bag with defaults': { 'page!': 'page ?? 1', 'door!': 'door ?? "front"' },
  },
);
