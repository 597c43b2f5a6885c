import { ruleCases, silenceCases } from '../support/rule-cases.js';

ruleCases('no-narrowed-parameter', {
  'a narrower type, and a required parameter': [
    `
      interface Label { set(code: string | number): unknown; end(note?: string): unknown }
      class Shelf implements Label {
        set(code: string) { return code.trim(); } //!
        end(note: string) { return note.trim(); } //!
      }`,
    '`Shelf` declares only `string`, but `Label.set` lets `string | number` in',
    'needs `note`, but',
  ],
  'each class taking only its own kind': `
      abstract class Resource { abstract copyInto(to: Resource): unknown; }
      class Image extends Resource { width = 1; copyInto(to: Image) { return to.width; } } //!
      class Sound extends Resource { rate = 1; copyInto(to: Sound) { return to.rate; } } //!`,
  'one decision, once': [
    `
      class Session { id = 1; }
      abstract class Cursor { abstract open(session: Session | undefined): unknown; }
      class A extends Cursor { open(session: Session) { return session.id; } } //!
      class B extends Cursor { open(session: Session) { return session.id; } }
      class C extends Cursor { open(session: Session) { return session.id; } }`,
    'and 2 more parameters narrow it too',
  ],
  'not wider, fewer, unread, generic or `any` parameters': `
      interface Port<T> { a(x: string): unknown; b(x: string): unknown; c(x: any): unknown; d(x: T): unknown; e(x?: number): unknown; f(x: unknown): unknown }
      class Impl implements Port<number> { a(x: unknown) { return x; } b() {} c(x: string) { return x; } d(x: number) { return x; } e(x: number = 1) { return x; } f(x: string) {} }`,
  'not narrowing on purpose': `
      class Model { id = 1; } class Page extends Model { title = ""; } class User extends Model { name = ""; } class Tag extends Model { tag = ""; }
      interface Handler { supports(m: Model): boolean; handle(m: Model): unknown }
      class PageHandler implements Handler { supports(m: Model) { return m instanceof Page; } handle(m: Page) { return m.title; } }
      interface View { render(m: Model): unknown }
      class PageView implements View { render(m: Page) { return m.title; } }
      class UserView implements View { render(m: User) { return m.name; } }
      class TagView implements View { render(m: Tag) { return m.tag; } }
      interface Editor { create(): Model; edit(m: Model): unknown }
      class PageEditor implements Editor { create(): Page { return new Page(); } edit(m: Page) { return m.title; } }
      interface Stateful { store(): object; restore(state: object): unknown }
      class Panel implements Stateful { store() { return { size: 1 }; } restore(state: { size: number }) { return state.size; } }`,
});

silenceCases(
  'no-narrowed-parameter',
  `
      //// view.ts
      export class Model { id = 1; }
      export class Page extends Model { title = ""; }
      export abstract class View { abstract render(model: Model): unknown; }
      //// main.ts
      import { Model, Page, View } from "./view.js";
      export class PageView extends View {
        render(page: Page) { return page; } //!
      }`,
  {
    'a wider parameter': { 'page: Page': 'page: unknown' },
    'fewer parameters': { '(page: Page) { return page; }': '() { return 1; }' },
    'an unread parameter': { 'return page': 'return 1' },
    '`any` in the contract': { 'model: Model': 'model: any' },
    'a generic method': { 'render(': 'render<T>(' },
    'an overloaded method': { 'render(page': 'render(page: Page): unknown; render(page' },
    'a constructor': {
      'abstract render(model: Model): unknown;': 'constructor(model: Model) {}',
      'render(page: Page) { return page; }': 'constructor(page: Page) { super(page); }',
    },
    'a test double': { PageView: 'FakeView' },
    'a contract with a selector (Selector)': {
      'abstract render': 'supports(model: Model) { return true; } abstract render',
    },
    'a method that starts by checking its argument (Checked first)': {
      'return page': 'if (!(page instanceof Page)) return; return page',
    },
    'three implementers that each take their own subclass (One subclass each)': {
      'export class PageView':
        'class User extends Model { name = ""; } class UserView extends View { render(user: User) { return user; } }\n      class Tag extends Model { tag = ""; } class TagView extends View { render(tag: Tag) { return tag; } }\n      export class PageView',
    },
    'a class that narrows the same type throughout (Throughout a class)': {
      'abstract render':
        'abstract show(model: Model): unknown; abstract hide(model: Model): unknown; abstract render',
      'render(page': 'show(page: Page) { return page; } hide(page: Page) { return page; } render(page',
    },
    'a class that also makes the type (Paired with a member)': {
      'abstract render': 'abstract create(): Model; abstract render',
      'render(page': 'create(): Page { return new Page(); } render(page',
    },
    'a class that also holds the type': {
      'abstract render': 'abstract shown: Model; abstract render',
      'render(page': 'shown = new Page(); render(page',
    },
    'a subclass in a protected member (Out of reach)': { 'abstract render': 'protected abstract render' },
    "a subclass under a dependency's contract": {
      '//// view.ts': '//// node_modules/view/index.ts',
      './view.js': 'view',
    },
  },
);

silenceCases(
  'no-narrowed-parameter',
  `
      interface Panel { size(): number; restore(state: object): unknown }
      export class Tree implements Panel {
        size() { return 1; }
        restore(state: { depth: number }) { return state.depth; } //!
      }`,
  {
    'an opaque value that the contract hands out (Handed back)': {
      'size(): number': 'store(): object',
      'size() { return 1; }': 'store() { return { depth: 1 }; }',
    },
  },
);

silenceCases(
  'no-narrowed-parameter',
  `
      interface Label { set(code: string | number): unknown }
      declare function show(label: Label): void;
      const label: Label = { set(code: string) { return code; } }; //!`,
  {
    'an object literal that is passed straight to a call': {
      'const label: Label = ': 'show(',
      '} };': '} });',
    },
  },
);

silenceCases(
  'no-narrowed-parameter',
  `
      declare class Bag<T> { has(value: T): boolean; }
      export class Names extends Bag<string | number> {
        override has(value: string) { return value.length > 0; } //!
      }`,
  {
    'a built-in contract': { 'extends Bag': 'extends Set' },
  },
);

silenceCases(
  'no-narrowed-parameter',
  `
      interface Till { ring(tip?: { cents: number }): unknown }
      export class Kiosk implements Till { ring(tip: { cents: number }) { return tip.cents; } } //!`,
  {
    'a value that is only passed on': { 'tip.cents': 'String(tip)' },
    'a value that is tested first': { 'tip.cents': 'tip ? tip.cents : 0' },
    'a value that is tested in some builds': {
      'return tip': 'if (Date.now() > 0) { if (!tip) throw new Error(); } return tip',
    },
    'an optional chain': { 'tip.cents': 'tip?.cents' },
    'a narrower type that is always given': { 'tip?: { cents: number }': 'tip: { cents: number } | string' },
  },
  { options: { onlyUnguarded: true } },
);

silenceCases(
  'no-narrowed-parameter',
  `
      interface Till<Tip> { ring(tip: Tip): unknown }
      export class Kiosk implements Till<string | number> { ring(tip: string) { return tip.length; } } //!`,
  { 'a type parameter that is filled with `unknown`': { 'string | number': 'unknown' } },
);

const VALVES = `
      class Valve { open(rehearsal = false) { return rehearsal; } }
      export class Metered extends Valve {
        override open() { return super.open(); } //!
      }
      export const water = (valve: Valve) => valve.open(true);`;
const tool = (call, body = 'options.flags') => `
      class Tool { run(options?: { flags: string }): unknown { return options; } }
      class Format extends Tool { override run(options: { flags: string }) { return ${body}; } } //!
      export const start = (tool: Tool) => tool.run(${call});`;

ruleCases('no-narrowed-parameter', {
  'an argument that is lost on its way to `super`': [
    VALVES,
    'leaves out `rehearsal` and calls `super` without it, although `water`',
  ],
  'an interface that narrows the one it extends': `
      interface Notice { text: string }
      interface Mail extends Notice { to: string }
      interface Channel { send(notice: Notice): void }
      export interface Outbox extends Channel { send(notice: Mail): void } //!`,
  'advice where every call passes it': [tool('{ flags: "" }'), 'so require it there'],
  'advice where the body would cope': [tool('', '[options]'), 'Widen the parameter'],
  'advice where neither holds': [tool(''), 'Handle its absence'],
});

silenceCases('no-narrowed-parameter', VALVES, {
  'an argument that no caller passes': { 'open(true)': 'open()' },
  'an override that passes a value of its own': { 'super.open()': 'super.open(false)' },
  'an override that does not call `super`': { 'super.open()': 'true' },
});

ruleCases('no-narrowed-parameter', {
  'a pattern, which goes by its position': [
    `
      interface Loader { load(filter?: { owner: string }): string }
      export class Shelf implements Loader {
        load({ //!
          owner,
        }: { owner: string }) { return owner; }
      }`,
    '`Shelf` needs argument 1, but',
  ],
});
