import { spawn } from 'node:child_process';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { expect, it, onTestFinished } from 'vitest';
import { type CodeAction, createProtocolConnection } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { filesOf, project, read } from '../../support/project.js';
import { expectSound } from '../../support/remedy-cases.js';
import { DEMO, QUIET_LADDER, SHAPES } from '../../support/samples.js';

const BIN = path.resolve(import.meta.dirname, '../../../dist/lib/hosts/cli/bin.js');
const FILES = filesOf(`
      //// shapes.ts
      // 🔺 Offsets count UTF-16 units.
      ${SHAPES}
      //// main.ts
      import { Circle, Dot, Line, type Shape, Square } from "./shapes.js";
      ${QUIET_LADDER}
      ${DEMO}`);
const RESOLVES = { textDocument: { codeAction: { resolveSupport: { properties: ['edit'] } } } };

async function editor(capabilities: object, files = FILES) {
  const root = project(files);
  const server = spawn(process.execPath, [BIN, 'lsp', '--stdio'], { cwd: root });
  onTestFinished(() => void server.kill());
  const connection = createProtocolConnection(server.stdout, server.stdin);
  const [texts, messages, applied] = [{ ...files }, [], []];
  connection.onNotification('window/showMessage', ({ message }) => void messages.push(message));
  connection.onRequest('workspace/applyEdit', ({ edit }) => (applied.push(edit), { applied: true }));
  connection.listen();
  await connection.sendRequest('initialize', { processId: null, rootUri: null, capabilities });
  const uriOf = (name) => pathToFileURL(path.join(root, name)).href;
  return {
    root,
    server,
    connection,
    messages,
    applied,
    async open(name, text = files[name], version = 1) {
      texts[name] = text;
      await connection.sendNotification('textDocument/didOpen', {
        textDocument: { uri: uriOf(name), languageId: 'typescript', version, text },
      });
    },
    async type(name, text, version) {
      texts[name] = text;
      await connection.sendNotification('textDocument/didChange', {
        textDocument: { uri: uriOf(name), version },
        contentChanges: [{ text }],
      });
    },
    actionsAt: (name, line, only?): Promise<CodeAction[]> =>
      connection.sendRequest('textDocument/codeAction', {
        textDocument: { uri: uriOf(name) },
        range: { start: { line, character: 0 }, end: { line, character: 0 } },
        context: { diagnostics: [], only },
      }),
    resolve: (action): Promise<CodeAction> => connection.sendRequest('codeAction/resolve', action),
    after: ({ documentChanges }) => ({
      ...texts,
      ...Object.fromEntries(
        documentChanges.map(({ textDocument: { uri }, edits }) => {
          const name = path.relative(root, fileURLToPath(uri));
          return [name, TextDocument.applyEdits(TextDocument.create(uri, '', 0, texts[name]), edits)];
        }),
      ),
    }),
  };
}

it('lists the remedies of a line without edits, and plans the chosen one across files', async () => {
  const client = await editor(RESOLVES);
  await client.open('main.ts', FILES['main.ts'], 7);
  expect(await client.actionsAt('main.ts', 0)).toEqual([]);
  expect(await client.actionsAt('main.ts', 2, ['quickfix'])).toEqual([]);
  const actions = await client.actionsAt('main.ts', 2, ['refactor']);
  expect(actions.map(({ title, edit, command }) => edit ?? command ?? title)).toEqual([
    'Move the branches into a method',
    'Mark the ladder exhaustive',
    'Replace the ladder with a visitor',
  ]);
  const { edit } = await client.resolve(actions[0]);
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

it('sends the edit after a command to an editor that cannot resolve one', async () => {
  const client = await editor({});
  await client.open('main.ts');
  const [{ command }] = await client.actionsAt('main.ts', 2);
  await client.connection.sendRequest('workspace/executeCommand', command);
  expect(client.after(client.applied[0])['shapes.ts']).toContain('return this.radius;');
});

it('shows why an action is refused, out of date or unknown', async () => {
  const client = await editor(RESOLVES, { ...FILES, 'shapes.ts': `// @generated\n${FILES['shapes.ts']}` });
  await client.open('main.ts');
  const [action] = await client.actionsAt('main.ts', 2);
  const refused = await client.resolve(action);
  expect(refused.edit).toBeUndefined();
  expect(refused.disabled.reason).toMatch(/^Refused method \(not-editable\): `shapes.ts` is generated/);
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
