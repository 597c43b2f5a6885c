import { ruleCases, silenceCases } from '../support/rule-cases.js';
import { SHAPES } from '../support/samples.js';

ruleCases('no-implementation-cast', {
  'a cast to reach a member': [
    `
      ${SHAPES}
      export const direct = (s: Shape) => (s as Circle).radius; //!
      export function held(s: Shape) {
        const square = s as unknown as Square; //!
        return square.side;
      }`,
    '`radius` may be missing: nothing checks that this `Shape` is `Circle`',
  ],
  'not guarded casts, upcasts, equality, members of the contract or the only implementer': `
      ${SHAPES}
      export const guarded = (s: Shape) => (s.id === 1 ? (s as Circle).radius : 0);
      export const up = (c: Circle) => (c as Shape).id;
      export const needless = (s: Shape) => (s as Circle).id;
      export const builtIn = (e: Error) => (e as AggregateError).errors;
      export class Ring extends Circle { equals(other: Shape) { return (other as Ring).radius === this.radius; } }
      interface Api { open(): void }
      class Impl implements Api { open() {} internal = 1; }
      export const only = (api: Api) => (api as Impl).internal;`,
});

silenceCases(
  'no-implementation-cast',
  `
      //// shapes.ts
      export interface Shape { id: number }
      export class Circle implements Shape { id = 1; radius = 1; }
      export class Square implements Shape { id = 2; }
      //// main.ts
      import { Circle, type Shape } from "./shapes.js";
      declare function find(key?: string): Shape;
      export function read(shape: Shape) {
        const circle = shape as Circle; //!
        return circle.radius;
      }`,
  {
    'a built-in type': {
      'shape: Shape': 'shape: Error',
      'as Circle': 'as AggregateError',
      'circle.radius': 'circle.errors',
    },
    'foreign types': { '//// shapes.ts': '//// node_modules/shapes/index.ts', './shapes.js': 'shapes' },
    'an upcast': { 'shape: Shape': 'shape: Ring', declare: 'class Ring extends Circle {} declare' },
    'a test file': { 'main.ts': 'main.test.ts' },
    'a contract with one implementer (Only implementer)': { 'Square implements Shape': 'Square' },
    'a cast that is tested before (Checked)': {
      'const circle': 'if (shape.id !== 1) return 0; const circle',
    },
    'a cast that is tested just after': {
      'return circle': 'if (!(circle instanceof Circle)) return 0; return circle',
    },
    'a type guard': {
      '(shape: Shape)': '(shape: Shape): shape is Circle',
      'circle.radius': 'circle.radius > 0',
    },
    '`equals` (Same class)': { read: 'equals' },
    '`compare`': { read: 'compare' },
    '`clone`': { read: 'clone' },
    'a value that is looked up by a key (Known to the caster)': { 'shape as': 'find("sun") as' },
  },
);

silenceCases(
  'no-implementation-cast',
  `
      interface Shape { id: number }
      class Circle implements Shape { id = 1; radius = 1; }
      class Square implements Shape { id = 2; }
      class View { base!: Shape; }
      export class Badge extends View {
        own!: Shape;
        read() {
          return (this.own as Circle).radius; //!
        }
      }`,
  {
    'a value that the same class builds': { 'own!: Shape': 'own: Shape = new Circle()' },
    'a value in an inherited field': { 'this.own': 'this.base' },
  },
);

silenceCases(
  'no-implementation-cast',
  `
      interface Shape { id: number }
      class Circle implements Shape { id = 1; radius = 1; }
      class Square implements Shape { id = 2; }
      export const read = (node: { child: Shape }) => (node.child as Circle).radius; //!`,
  {
    'a value reached through a link such as `parent`': { child: 'parent' },
  },
);

silenceCases(
  'no-implementation-cast',
  `
      interface Pump { readonly id: number; start(): void }
      class Hand implements Pump { id = 1; start() {} }
      class Motor implements Pump { id = 2; start() {} prime() {} }
      export function run(pump: Pump, site: { type: string }, isUrgent: boolean) {
        if (isUrgent) (pump as Motor).prime(); //!
      }`,
  {
    'a cast under the tag of a companion': { 'if (isUrgent)': 'if (site.type === "mains")' },
    'a cast under a flag made from a tag': {
      'if (isUrgent)': 'const isMains = site.type === "mains"; if (isMains)',
    },
    'a cast under a copy of what the value says': { 'if (isUrgent)': 'const id = pump.id; if (id === 2)' },
  },
);

silenceCases(
  'no-implementation-cast',
  `
      class Glyph { x = 0; }
      class CanvasGlyph extends Glyph { handle = 7; }
      const glyphs: Glyph[] = [new CanvasGlyph(), new Glyph()];
      export const handles = glyphs.map((glyph) => (glyph as CanvasGlyph).handle); //!`,
  { 'a cast to the only class that has instances': { ', new Glyph()': '' } },
);
