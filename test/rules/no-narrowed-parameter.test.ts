import { ruleCases } from '../support/rule-cases.js';

ruleCases('no-narrowed-parameter', {
  'a narrower type, and a required parameter': [
    `
      interface Label { set(code: string | number): unknown; end(note?: string): unknown }
      class Shelf implements Label {
        set(code: string) { return code.trim(); } //!
        end(note: string) { return note.trim(); } //!
      }`,
    '`Label.set` accepts `string | number`, but `Shelf` declares only `string`',
    'lets callers pass nothing for `note`',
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
