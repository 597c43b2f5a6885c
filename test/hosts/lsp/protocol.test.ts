import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { CancellationTokenSource } from 'vscode-languageserver/node';
import { read } from '../../support/project.js';
import { expectSound } from '../../support/remedy-cases.js';
import { QUIET_LADDER } from '../../support/samples.js';
import { APPLIES, editor, FILES, HELD_PRETTIER, RESOLVES, start } from './editor.js';

it('lists the remedies of a line without edits, and plans the chosen one across files', async () => {
  const client = await editor(RESOLVES);
  await client.open('main.ts', FILES['main.ts'], 7);
  expect(await client.actionsAt('main.ts', 0)).toEqual([]);
  expect(await client.actionsAt('main.ts', 2, ['quickfix'])).toEqual([]);
  const actions = await client.actionsAt('main.ts', 2, ['refactor']);
  expect(actions.map(({ title, edit, command }) => edit ?? command ?? title)).toEqual([
    'Move the branches into a method',
    'Check the ladder against a union of the classes',
    'Replace the ladder with a visitor',
    'Mark the ladder exhaustive',
  ]);
  const { edit, ...rest } = await client.resolve(actions[0]);
  expect(rest).toEqual(actions[0]);
  const versions = edit.documentChanges.map(({ textDocument }) => [
    path.basename(textDocument.uri),
    textDocument.version,
  ]);
  expect(Object.fromEntries(versions)).toEqual({ 'main.ts': 7, 'shapes.ts': null });
  expect(client.after(edit)['main.ts']).not.toContain('instanceof');
  await expectSound(FILES, client.after(edit));
  expect(read(client.root)).toEqual(FILES);
});

it('plans on the unsaved texts of every file, whatever their line ends', async () => {
  const client = await editor(RESOLVES);
  await client.open('main.ts');
  await client.actionsAt('main.ts', 2);
  const unsaved = {
    'main.ts': `// Typed since.\n${FILES['main.ts']}`,
    'shapes.ts': `\uFEFF${FILES['shapes.ts']}export class Star extends Shape {}\n`
      .replace('Dot extends Shape', 'Dot extends Line')
      .replaceAll('\n', '\r\n'),
  };
  await client.type('main.ts', unsaved['main.ts'], 2);
  await client.open('shapes.ts', unsaved['shapes.ts']);
  const actions = await client.actionsAt('main.ts', 3);
  const after = client.after(
    (await client.resolve(actions.find(({ title }) => title.includes('visitor')))).edit,
  );
  expect(after['main.ts']).toContain('visitStar');
  expect(after['shapes.ts']).toMatch(/^\uFEFF\/\/ 🔺/);
  await expectSound(unsaved, after);
});

it('sends the edit after a command to an editor that takes edits, even if it could resolve them', async () => {
  const client = await editor(APPLIES);
  await client.open('main.ts');
  const [action] = await client.actionsAt('main.ts', 2);
  expect(await client.resolve(action)).toEqual(action);
  await client.run(action);
  expect(client.after(client.applied[0])['shapes.ts']).toContain('return this.radius;');
  expect(client.progress.map(({ kind }) => kind).join()).toMatch(/^begin(,report)+,end$/);
});

it('gives a plain editor commands, and changes without versions', async () => {
  const client = await editor({ workspace: { applyEdit: true } });
  await client.open('main.ts');
  const [command] = await client.actionsAt('main.ts', 2);
  expect(command.command).toBe('interface-design.refactor');
  await client.run({ command });
  expect(Object.keys(client.applied[0].changes).sort()).toEqual(['main.ts', 'shapes.ts'].map(client.uriOf));
  expect(client.progress).toEqual([]);
});

it('sends no edit to an editor that takes none, nor for another command', async () => {
  const client = await editor({});
  await client.open('main.ts');
  const [command] = await client.actionsAt('main.ts', 2);
  await expect(client.run({ command: { ...command, command: 'other' } })).rejects.toMatchObject({
    code: -32602,
  });
  await client.run({ command });
  expect([client.applied, client.messages]).toEqual([[], [expect.stringContaining('takes no edits')]]);
});

it('lists actions while it plans, and stops the plan when the request is cancelled', async () => {
  const client = await editor(APPLIES, { ...FILES, ...HELD_PRETTIER });
  await client.open('main.ts');
  const actions = await client.actionsAt('main.ts', 2);
  const source = new CancellationTokenSource();
  const running = client.run(actions[0], source.token);
  await expect.poll(() => fs.existsSync(path.join(client.root, 'held')), { timeout: 120_000 }).toBe(true);
  expect(await client.actionsAt('main.ts', 2)).toEqual(actions);
  source.cancel();
  await expect(running).rejects.toMatchObject({ code: -32800 });
  fs.writeFileSync(path.join(client.root, 'released'), '');
  await client.run(actions[0]);
  expect(client.applied).toHaveLength(1);
});

it.each([
  [
    'its progress is cancelled',
    (connection, token) => connection.sendNotification('window/workDoneProgress/cancel', { token }),
  ],
  ['the server is shut down', (connection) => void connection.sendRequest('shutdown')],
])('stops a plan when %s', async (_, stop) => {
  const client = await editor(APPLIES);
  await client.open('main.ts');
  const [action] = await client.actionsAt('main.ts', 2);
  client.onPlanning = (token) => stop(client.connection, token);
  await expect(client.run(action)).rejects.toMatchObject({ code: -32800 });
  expect(client.applied).toEqual([]);
});

it('leaves out the line at whose start a range ends, and ends no line at U+2028', async () => {
  const client = await editor(APPLIES);
  await client.open('main.ts', `/* \u2028 */ ${FILES['main.ts']}`);
  expect(await client.actionsAt('main.ts', [0, 2])).toEqual([]);
  expect(await client.actionsAt('main.ts', 3)).toEqual([]);
  await client.run((await client.actionsAt('main.ts', [2, 3]))[0]);
  expect(client.after(client.applied[0])['main.ts']).toMatch(/number \{\n {2}return shape\.\w+\(\);\n\}/);
});

it('tells the actions of several findings apart', async () => {
  const client = await editor(APPLIES);
  await client.open('main.ts', FILES['main.ts'] + QUIET_LADDER.replace('size', 'other'));
  const titles = (await client.actionsAt('main.ts', [0, 20])).map(({ title }) => title);
  expect(titles).toEqual([...new Set(titles)]);
  expect(titles.filter((it) => it.startsWith('Mark'))).toEqual([
    'Mark the ladder exhaustive (line 3, column 7)',
    'Mark the ladder exhaustive (line 10, column 13)',
  ]);
});

it('is not put off by open documents that are no local files', async () => {
  const client = await editor(APPLIES);
  for (const uri of [
    'untitled:1',
    'file://host/a.ts',
    'file:///a%2Fb.ts',
    'file:///%ff.ts',
    'file:///%00/a.ts',
  ])
    await client.connection.sendNotification('textDocument/didOpen', {
      textDocument: { uri, languageId: 'typescript', version: 1, text: '' },
    });
  await client.open('main.ts');
  await client.run((await client.actionsAt('main.ts', 2))[0]);
  expect(client.applied).toHaveLength(1);
});

it.each([[['--clientProcessId', `${process.pid}`]], [[`--clientProcessId=${process.pid}`]]])(
  'answers only between initialize and shutdown, with %j',
  async (flags) => {
    const { connection, server } = start(import.meta.dirname, flags);
    const ask = () => connection.sendRequest('codeAction/resolve', { title: '' });
    const initialize = () => connection.sendRequest('initialize', { processId: null, capabilities: {} });
    await expect(ask()).rejects.toMatchObject({ code: -32002 });
    await initialize();
    await expect(initialize()).rejects.toMatchObject({ code: -32600 });
    await connection.sendRequest('shutdown');
    await expect(ask()).rejects.toMatchObject({ code: -32600 });
    server.stdin.end();
    expect(await once(server, 'exit')).toEqual([0, null]);
  },
);

it('shows why an action is refused, out of date or unknown', async () => {
  const client = await editor(RESOLVES, { ...FILES, 'shapes.ts': `// @generated\n${FILES['shapes.ts']}` });
  await client.open('main.ts');
  const [action] = await client.actionsAt('main.ts', 2);
  const refused = await client.resolve(action);
  expect(refused.edit).toBeUndefined();
  expect(refused.disabled.reason).toMatch(/^Refused \w+ \(not-editable\): `shapes.ts` is generated/);
  await client.type('main.ts', `\n${FILES['main.ts']}`, 2);
  await client.resolve(action);
  await client.resolve({ title: 'Something else' });
  expect(client.messages).toEqual([
    refused.disabled.reason,
    expect.stringContaining('has changed'),
    expect.stringContaining('no action'),
  ]);
});

it('has nothing for a file that is not open or is no code, and ends when told to', async () => {
  const client = await editor(RESOLVES);
  await client.open('notes.md', FILES['main.ts']);
  expect([await client.actionsAt('main.ts', 2), await client.actionsAt('notes.md', 2)]).toEqual([[], []]);
  const exit = new Promise((resolve) => client.server.on('exit', resolve));
  await client.connection.sendRequest('shutdown');
  await client.connection.sendNotification('exit');
  expect(await exit).toBe(0);
});
