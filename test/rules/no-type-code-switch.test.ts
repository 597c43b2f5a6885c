import { ruleCases, silenceCases } from '../support/rule-cases.js';

ruleCases('no-type-code-switch', {
  'a fixed kind in two methods': [
    `
      enum Kind { Owl, Emu, Tit }
      export class Bird {
        constructor(private kind: Kind) {} //!
        speed() { switch (this.kind) { case Kind.Owl: return 1; case Kind.Emu: return 2; } }
        call() { return this.kind === Kind.Owl ? "hoot" : "cheep"; }
      }`,
    'A new kind of `Bird` must be added to `speed` and `call`, which all switch on its fixed `kind`',
  ],
  'not state, a single switch, or data': `
      export class Door {
        private state: "open" | "shut" = "shut";
        toggle() { this.state = this.state === "open" ? "shut" : "open"; }
        label() { return this.state === "open" ? "in" : "out"; }
      }
      export class Tax {
        constructor(readonly kind: "low" | "high") {}
        rate() { return this.kind === "low" ? 1 : 2; }
      }
      type Trip = { kind: "air" } | { kind: "sea" };
      export const a = (t: Trip) => (t.kind === "air" ? 1 : 2);
      export const b = (t: Trip) => (t.kind === "air" ? 3 : 4);`,
});

silenceCases(
  'no-type-code-switch',
  `
      type Kind = "owl" | "emu";
      export class Bird {
        constructor(private kind: Kind) {} //!
        speed() { return this.kind === "owl" ? 1 : 2; }
        call() { return this.kind === "owl" ? "hoot" : "cheep"; }
      }`,
  {
    'a discriminated union of data': {
      'this.kind': 'bird.kind',
      '() { return': '(bird: { kind: "owl" } | { kind: "emu" }) { return',
    },
    'a single switch': { 'this.kind === "owl" ? 1 : 2': '1' },
    'a field that changes (State)': { 'speed()': 'hatch() { this.kind = "emu"; } speed()' },
    'a field that is public and not `readonly`': { private: 'public' },
    'a `mode` (Setting)': { kind: 'mode' },
    '`units`': { kind: 'units' },
    'a `direction`': { kind: 'direction' },
    'a special case for one kind among many': { '"emu"': '"emu" | "tit" | "jay"' },
  },
);

silenceCases(
  'no-type-code-switch',
  `
      export class Query {
        constructor(private readonly kind: "notes" | "tags") {} //!
        order() { return this.kind === "notes" ? 1 : 2; }
        group() { return this.kind === "notes" ? 3 : 4; }
      }`,
  { 'a kind that is any string': { '"notes" | "tags"': 'string' } },
);
