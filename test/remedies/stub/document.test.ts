import { expect, it } from 'vitest';
import { command } from '../../support/command.js';
import { lint } from '../../support/lint.js';
import { marked, project, read } from '../../support/project.js';
import { refusalCases, remedyCases } from '../../support/remedy-cases.js';

const LIBRARY = { name: 'wires', version: '1.0.0', type: 'module', types: 'main.d.ts' };
const STUB = 'pause(): string { throw new Error("Beacon cannot pause"); } //!';

const transports = ({ doc = '', stub = STUB, more = '', manifest = LIBRARY } = {}) => `
      //// package.json
      ${JSON.stringify(manifest)}
      //// main.ts
      export interface Transport {
        send(): number;${doc.replace(/^(?=.)/, '\n        ')}
        pause(): string;
      }
      export class Socket implements Transport { send() { return 1; } pause() { return "paused"; } }
      export class Beacon implements Transport {
        send() { return 2; }
        ${stub}
      }
      ${more}
      export class Port { open(isLight: boolean): Transport { if (isLight) return new Beacon(); return new Socket(); } }
      export const hold = (transport: Transport) => transport.pause();
      export const demo = () => [true, false].map((it) => new Port().open(it).send());`;
const refuser = (name: string, error = 'no') =>
  `export class ${name} implements Transport { send() { return 3; } pause(): string { throw new Error("${error}"); } }`;
const workers = (count: number) =>
  Array.from(
    { length: count },
    (_, index) => `export class Wire${index} extends Socket { override pause() { return "${index}"; } }`,
  );
const stubsIn = async (root, preset = 'recommended') =>
  (await lint(root, { preset })).map(({ message }) => /`(\w+)` promises/.exec(message)?.[1]);

remedyCases('document', {
  'a member without a doc block': { offered: 'suggestion', code: transports() },
  'a doc block of one line': { offered: 'suggestion', code: transports({ doc: '/** Stops sending. */' }) },
  'a doc block with tags, above a directive': {
    offered: 'suggestion',
    code: transports({
      doc: '/**\n         * Stops sending.\n         * @returns The new state.\n         */\n        // prettier-ignore',
    }),
  },
  'more classes than fit in a line': {
    offered: 'suggestion',
    code: transports({
      doc: '/**\n         * Stops sending.\n         */',
      more: [
        ...workers(1),
        ...['Carrier', 'Courier', 'Semaphore', 'Telegraph'].map((it) => refuser(`Ancient${it}`)),
      ].join('\n      '),
    }),
  },
  'a member that few support': {
    offered: 'suggestion',
    code: transports({ more: ['Carrier', 'Courier', 'Flag'].map((it) => refuser(it)).join('\n      ') }),
  },
  'not a class that only throws for some arguments': {
    offered: 'suggestion',
    code: transports({
      more: 'export class Flag implements Transport { send() { return 3; } pause(ifOpen?: boolean): any { if (ifOpen) return; throw new Error("no"); } }',
    }),
  },
  'overloads, a namesake, and a linter that wants the type': {
    offered: 'nothing',
    code: `
      //// package.json
      ${JSON.stringify({ ...LIBRARY, devDependencies: { 'eslint-plugin-jsdoc': '*' } })}
      //// index.ts
      export interface Runner {
        /** Runs a query. */
        run(sql: string): number;
        run(sql: string, limit: number): number;
      }
      //// disk/query.ts
      import type { Runner } from "../index.js";
      export class Query implements Runner { run() { return 1; } }
      //// proxy/query.ts
      import { Query as Base } from "../disk/query.js";
      export class Query extends Base {
        override run(): number { throw new RangeError("no"); } //!
      }
      //// main.ts
      import { Query } from "./disk/query.js";
      export const demo = () => new Query().run();`,
  },
  'a list that lacks the class': {
    offered: 'suggestion',
    code: transports({
      doc: '/** @throws {Error} Not supported by `Gone` and `Pigeon`, which only send. */',
      more: refuser('Pigeon'),
    }),
  },
});

refusalCases('document', {
  'a stub that is a likely defect': [
    'reachable-stub',
    'uses the stub',
    transports({ stub: 'rest() { return this.pause(); } pause(): string { throw new Error("no"); } //!' }),
  ],
  'unfinished work': [
    'not-applicable',
    'reads as unfinished',
    transports({ stub: 'pause(): string { throw new Error("Method not implemented."); } //!' }),
  ],
  'a stub that a subclass replaces': [
    'not-applicable',
    'would mislead',
    transports({ more: 'export class Radio extends Beacon { override pause() { return ""; } }' }),
  ],
  'a doc block that has its own account': [
    'existing-design',
    'might contradict it',
    transports({ doc: '/** Only supported by sockets. */' }),
  ],
  'a list that nobody would keep': [
    'too-large',
    '13 classes refuse',
    transports({
      more: [...workers(4), ...Array.from({ length: 12 }, (_, index) => refuser(`Flag${index}`))].join(
        '\n      ',
      ),
    }),
  ],
  'an object without a name': [
    'unnameable',
    'no name to list',
    transports({
      stub: 'pause() { return ""; }',
      more: 'hold({ send: () => 1, pause() { throw new Error("no"); } }); //!',
    }),
  ],
  "a dependency's contract": [
    'not-editable',
    'belongs to a dependency',
    `
      export class Counter implements Iterator<number> {
        next(): IteratorResult<number> { throw new Error("no"); } //!
      }`,
  ],
});

it.each([
  ['a library', LIBRARY, '', true],
  ["a library's internal member", LIBRARY, '/** @internal */', false],
  ['a private package', { ...LIBRARY, private: true }, '', false],
  ['an application', { name: 'app', version: '1.0.0', main: 'main.js' }, '', false],
])(
  'in %s, the advice is a design, and no mark is written unasked',
  async (_name, manifest, doc, isPublished) => {
    const { files, places } = marked(transports({ manifest, doc }));
    const root = project(files);
    const { stdout, stderr } = command(root, 'refactor', places[0], '--json');
    expect(JSON.parse(stdout).remedy).toBe('segregate');
    expect(stderr.includes('held back, because `Transport` is published')).toBe(isPublished);
    expect((await lint(root))[0].message.includes('in a major release')).toBe(isPublished);
  },
);

it('excuses only the listed classes, and none that is unfinished or reached', async () => {
  const doc = '/** @throws Not supported by `Beacon`, `Draft` and\n         * `Used`. */';
  const more = [
    refuser('Late'),
    refuser('Draft', 'TODO'),
    refuser('Used').replace(/}$/, 'rest() { return this.pause(); } }'),
    'export const used = new Used();',
  ].join('\n      ');
  const root = project(marked(transports({ doc, more })).files);
  expect(await stubsIn(root)).toEqual(['Late', 'Draft', 'Used']);
  expect(await lint(root, { preset: 'defects' })).toHaveLength(1);
});

it('takes every stub of the class under --all, and lists those that it leaves', async () => {
  const { files, places } = marked(`
      export interface Store { read(): string; write(): void; erase(): void; watch(): void }
      export class Disk implements Store { read() { return ""; } write() {} erase() {} watch() {} }
      export class Bundle implements Store {
        read() { return ""; }
        write() { throw new Error("read-only"); } //!
        erase() { throw new Error("read-only"); }
        watch() { throw new Error("TODO"); }
      }`);
  const root = project(files);
  const { stdout } = command(root, 'refactor', places[0], '--to', 'document', '--all', '--write', '--json');
  expect(JSON.parse(stdout).left).toMatchObject([{ reason: 'not-applicable', line: 7 }]);
  expect(read(root)['main.ts'].match(/@throws Not supported by `Bundle`\./g)).toHaveLength(2);
  expect(await stubsIn(root)).toEqual(['Bundle']);
});

it('takes a list of supporters to excuse every other class', async () => {
  const doc = '/** @throws Supported only by `Socket` and `Late`. */';
  expect(await stubsIn(project(marked(transports({ doc, more: refuser('Late') })).files))).toEqual(['Late']);
});

it.each([
  ['export type { Transport } from "./wires/transport.js";', 'refused'],
  ['export * from "./wires/transport.js";', 'refused'],
  ['import { hold } from "./wires/transport.js"; export const wait = hold;', 'shown'],
])('goes by whether a barrel passes the file on: %s', (barrel, status) => {
  const { files } = marked(transports());
  const root = project({
    'package.json': files['package.json'],
    'wires/transport.ts': files['main.ts'],
    'api.ts': barrel,
  });
  expect(JSON.parse(command(root, 'refactor', 'wires/transport.ts:8', '--json').stdout).status).toBe(status);
});

it.each(['/** Stops. */', '/**\n         * Stops.\n         */', '/** @throws Not supported by `Gone`. */'])(
  'keeps tabs, CRLF and a byte-order mark around %j',
  async (doc) => {
    const more = [
      ...workers(1),
      ...['Carrier', 'Courier', 'Semaphore', 'Telegraph'].map((it) => refuser(`Ancient${it}`)),
    ];
    const { files, places } = marked(transports({ doc, more: more.join('\n      ') }));
    const saved = `\uFEFF${files['main.ts'].replace(/^ {2}/gm, '\t').replaceAll('\n', '\r\n')}`;
    const root = project({ ...files, 'main.ts': saved });
    expect(command(root, 'refactor', places[0], '--to', 'document', '--write').status).toBe(0);
    const after = read(root)['main.ts'];
    expect(after).toMatch(/^\uFEFF[^]*\r\n\t \* `AncientTelegraph` and `Beacon`\./);
    expect(after).not.toMatch(/[^\r]\n|^ /m);
    expect(await lint(root)).toEqual([]);
  },
);
