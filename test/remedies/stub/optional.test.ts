import { expect, it } from 'vitest';
import { command } from '../../support/command.js';
import { compilerErrors } from '../../support/compile.js';
import { marked, project, read } from '../../support/project.js';
import { refusalCases, remedyCases } from '../../support/remedy-cases.js';

const lines = (stub = 'pause(): string { throw new Error("cannot pause"); }') => `
      export interface Transport { send(): number; pause(reason?: string): string }
      export class Socket implements Transport { send() { return 1; } pause(reason?: string) { return \`paused \${reason}\`; } }
      export class Beacon implements Transport {
        send() { return 2; }
        ${stub} //!
      }`;
const DEMO = `export const demo = () => [new Socket(), new Beacon()].map((it) => { try { return hold(it); } catch (error) { return [String(error), log]; } });
      export const log: string[] = [];`;

remedyCases('optional', {
  'calls in statements, which share a check': {
    offered: 'suggestion',
    code: `${lines()}
      export function hold(transport: Transport): string {
        log.push("before");
        const first = transport.pause();
        if (first) log.push(transport.pause("again"));
        return transport.pause();
      }
      ${DEMO}`,
  },
  'calls in expressions': {
    offered: 'suggestion',
    code: `${lines()}
      export const hold = (transport: Transport) => \`\${log.push("before")} \${transport.send() > 0 && transport.pause()}\`;
      ${DEMO}`,
  },
  'a receiver that does something': {
    offered: 'suggestion',
    code: `${lines()}
      const noted = (transport: Transport) => (log.push("noted"), transport);
      export function hold(transport: Transport): string {
        return noted(transport).pause();
      }
      ${DEMO}`,
  },
  'an argument that does something': {
    offered: 'suggestion',
    code: `${lines()}
      export function hold(transport: Transport): string {
        if (transport.send() > 0) return transport.pause(String(log.push("asked")));
        return "";
      }
      ${DEMO}`,
  },
  'an abstract member, rejections, and a stub that says something else': {
    offered: 'suggestion',
    code: `
      export abstract class Store { abstract save(text: string): Promise<number>; }
      export class Disk extends Store { async save(text: string) { return text.length; } }
      export class Archive extends Store {
        override async save(): Promise<number> { throw new Error("read-only"); } //!
      }
      export class Ruin extends Store { override async save(): Promise<number> { throw new Error("gone"); } }
      export async function awaited(store: Store) { return (await store.save("a")) + 1; }
      export function returned(store: Store) { return store.save("ab"); }
      export const chained = (get: () => Store) => get().save("abc").then((size) => size + 1);
      export const demo = () => Promise.allSettled([new Disk(), new Archive(), new Ruin()].flatMap((it) => [awaited(it), returned(it), chained(() => it)].map((each) => each.catch(String))));`,
  },
  'a stub that awaits its rejection': {
    offered: 'suggestion',
    code: `
      interface Radio { backup(): Promise<string> }
      class Ember implements Radio { async backup() { return "saved"; } }
      class Zigate implements Radio { async backup(): Promise<string> { return await Promise.reject(new Error("no backup")); } } //!
      async function save(radio: Radio) { return await radio.backup(); }
      export const demo = () => Promise.all([new Ember(), new Zigate()].map((it) => save(it).catch(String)));`,
  },
  'a placeholder that a class inherits': {
    offered: 'nothing',
    code: `
      export class Transport { pause(): string { throw new Error("a subclass must override this"); } } //!
      export class Socket extends Transport { override pause() { return "paused"; } }
      export class Beacon extends Transport {}
      export function hold(transport: Transport) { return transport.pause(); }
      ${DEMO}`,
  },
});

const HOLD = 'export const hold = (transport: Transport) => transport.pause();';

refusalCases('optional', {
  'a call on what a package that is not installed hands out': [
    'untraceable',
    'looks for `pause`',
    `
      import { services } from "absent";${lines()}
      export const hold = () => services.get<Transport>("transport").pause();`,
  ],
  'a member that is passed on': [
    'untraceable',
    'would notice',
    `${lines()}
      export const hold = (transport: Transport) => transport.pause.bind(transport);`,
  ],
  'a call that can only throw': [
    'reachable-stub',
    'can only throw',
    `${lines()}
      export const hold = () => new Beacon().pause();`,
  ],
  'an error that needs the stub': [
    'needs-caller',
    'more than throw a fixed error',
    `${lines('pause(): string { throw new Error(`${this.send()} cannot pause`); }')}
      ${HOLD}`,
  ],
  'a receiver that would be evaluated twice': [
    'unstable-subject',
    'receiver twice',
    `${lines()}
      export const hold = (get: () => Transport) => get().pause();`,
  ],
  'an argument that a check would skip': [
    'control-flow',
    'would skip',
    `${lines()}
      export const hold = (transport: Transport, next: () => string) => transport.pause(next());`,
  ],
  'more checks than the stub is worth': [
    'too-large',
    '26 calls',
    `${lines()}
      ${Array.from({ length: 26 }, (_, index) => HOLD.replace('hold', `hold${index}`)).join('\n      ')}`,
  ],
  'a stub that hides working code': [
    'resolves-otherwise',
    'would inherit a member',
    `
      export class Base { pause() { return 1; } }
      export class Beacon extends Base { override pause(): number { throw new Error("no"); } } //!`,
  ],
});

it('deletes a directive with the line that it was about', () => {
  const root = project({
    'main.ts': `export interface Lamp { on(): void; dim(level: number): void }
export class Led implements Lamp { on() {} dim() {} }
export class Neon implements Lamp {
  on() {}
  dim(
    // eslint-disable-next-line no-unused-vars
    level: number,
  ): void {
    // The tube flickers.
    throw new Error("no");
  }
}
`,
  });
  expect(command(root, 'refactor', 'main.ts:5', '--to', 'optional', '--write').status).toBe(0);
  expect(read(root)['main.ts']).toContain('on() {}\n  // The tube flickers.\n}');
});

it('checks in a test only where that looks at the error', () => {
  const { files, places } = marked(`${lines()}
      //// main.test.ts
      import type { Transport } from "./main.js";
      declare const transport: Transport, it: (run: () => void) => void, throws: typeof it;
      it(() => { transport.pause("works"); });
      it(() => { throws(() => { transport.pause("fails"); }); });`);
  const root = project(files);
  expect(command(root, 'refactor', places[0], '--to', 'optional', '--write').status).toBe(0);
  expect(read(root)['main.test.ts']).toMatch(
    /transport\.pause!\("works"\)[^]*if \(!transport\.pause\)[^]*transport\.pause\("fails"\)/,
  );
  expect(compilerErrors(root)).toEqual([]);
});

it('is not the default for unfinished work, but is named as what would work', () => {
  const { files, places } =
    marked(`${lines('pause(): string { throw new Error("Method not implemented."); }')}
      export const hold = (transport: Transport) => transport.pause();
      ${DEMO}`);
  expect(JSON.parse(command(project(files), 'refactor', places[0], '--json').stdout)).toMatchObject({
    status: 'refused',
    alternatives: ['optional'],
  });
});

const EDITORS = `
      export interface Editor { text(): string; readonly branch: string; stage(): string; unstage(): string }
      export class Desktop implements Editor {
        text() { return "a"; }
        get branch() { return "main"; }
        stage() { return "staged"; }
        unstage() { return "unstaged"; }
      }
      export class InMemory implements Editor {
        text() { return "b"; }
        get branch(): string { throw new Error("no git here"); } //!
        stage(): string { throw new Error("no git here"); }
        unstage(): string { throw new Error("no git here"); }
      }`;
const tryingEach = (calls, editors = 'new Desktop(), new InMemory()') => `
      export const demo = () => [${editors}].flatMap((editor) => [${calls}].map((use) => {
        try { return use(editor); } catch (error) { return String(error); }
      }));`;

remedyCases('optional', {
  'a getter and its related stubs, under one check': {
    offered: 'suggestion',
    args: ['--all'],
    code: `${EDITORS}
      function restage(editor: Editor) {
        editor.unstage();
        return editor.stage();
      }
      const where = (editor: Editor) => editor.branch.length;${tryingEach('restage, where')}`,
  },
  'a call through an optional chain': {
    offered: 'suggestion',
    code: `${EDITORS.replace(' //!', '').replace(/ stage\(\): string \{.*/, '$& //!')}
      const save = (editor?: Editor) => editor?.stage();${tryingEach('save', 'new Desktop(), new InMemory(), undefined')}`,
  },
  'an abstract property, which a field supplies elsewhere': {
    offered: 'suggestion',
    code: `
      export abstract class Scope { abstract readonly parent: string; }
      export class Word extends Scope { readonly parent = "line"; }
      export class Whole extends Scope {
        get parent(): string { throw new Error("It has no parent"); } //!
      }
      const up = (scope: Scope) => scope.parent;${tryingEach('up', 'new Word(), new Whole()')}`,
  },
});

refusalCases('optional', {
  'a getter that may give undefined': [
    'not-applicable',
    'may give `undefined` too',
    EDITORS.replace('branch: string;', 'branch: string | undefined;'),
  ],
});
