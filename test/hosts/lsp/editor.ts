import { spawn } from 'node:child_process';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { onTestFinished } from 'vitest';
import { type CodeAction, createProtocolConnection, WorkDoneProgress } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { filesOf, project } from '../../support/project.js';
import { DEMO, QUIET_LADDER, SHAPES } from '../../support/samples.js';

const BIN = path.resolve(import.meta.dirname, '../../../dist/lib/hosts/cli/bin.js');
export const FILES = filesOf(`
      //// shapes.ts
      // 🔺 Offsets count UTF-16 units.
      ${SHAPES}
      //// main.ts
      import { Circle, Dot, Line, type Shape, Square } from "./shapes.js";
      ${QUIET_LADDER}
      ${DEMO}`);

/** The subject is a getter, which would run fewer times. */
export const DOUBTFUL = {
  ...FILES,
  'main.ts': FILES['main.ts']
    .replace(/shape(?= instanceof|\.)/g, 'box.shape')
    .replace('(shape: Shape)', '(box: Box)')
    .replace('size(shape)', 'size(new Box([shape]))')
    .concat(
      'class Box { constructor(readonly all: Shape[]) {} get shape() { return this.all.slice()[0]; } }\n',
    ),
};

/** A Prettier that holds a plan at its last step. It writes the file `held`, and waits for the file `released`. */
export const HELD_PRETTIER = {
  '.prettierrc': '{}',
  'node_modules/prettier/package.json': '{ "name": "prettier", "main": "index.cjs" }',
  'node_modules/prettier/index.cjs': `
    const fs = require('node:fs');
    fs.writeFileSync(__dirname + '/../../held', '');
    const waits = () => fs.existsSync(__filename) && !fs.existsSync(__dirname + '/../../released');
    while (waits()) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
    throw new Error('Released.');`,
};

const codeAction = {
  codeActionLiteralSupport: { codeActionKind: { valueSet: [] } },
  resolveSupport: { properties: ['edit'] },
  disabledSupport: true,
};
const workspaceEdit = { documentChanges: true };
export const RESOLVES = { textDocument: { codeAction }, workspace: { workspaceEdit } };
export const APPLIES = {
  textDocument: { codeAction },
  workspace: { workspaceEdit, applyEdit: true },
  window: { workDoneProgress: true },
};

export function start(cwd, flags = ['--stdio']) {
  const server = spawn(process.execPath, [BIN, 'lsp', ...flags], { cwd });
  onTestFinished(() => void server.kill());
  const connection = createProtocolConnection(server.stdout, server.stdin);
  connection.listen();
  return { server, connection };
}

/** An editor that records what it is sent. A test may set its `onPlanning`. */
export async function editor(capabilities: object, files = FILES, root = project(files)) {
  const { server, connection } = start(root);
  const [texts, messages, applied, progress] = [{ ...files }, [], [], []];
  connection.onNotification('window/showMessage', ({ message }) => void messages.push(message));
  connection.onRequest('workspace/applyEdit', ({ edit }) => (applied.push(edit), { applied: true }));
  connection.onRequest('window/workDoneProgress/create', ({ token }) => {
    connection.onProgress(WorkDoneProgress.type, token, (step) => {
      progress.push(step);
      if (step.kind === 'begin') client.onPlanning?.(token);
    });
  });
  await connection.sendRequest('initialize', { processId: null, rootUri: null, capabilities });
  const uriOf = (name) => pathToFileURL(path.join(root, name)).href;
  const client = {
    root,
    server,
    connection,
    messages,
    applied,
    progress,
    uriOf,
    onPlanning: undefined,
    run: ({ command }, ...token) => connection.sendRequest('workspace/executeCommand', command, ...token),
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
    /** `lines` is one line, or the two at whose starts a range starts and ends. */
    actionsAt: (name, lines, only?): Promise<CodeAction[]> =>
      connection.sendRequest('textDocument/codeAction', {
        textDocument: { uri: uriOf(name) },
        range: {
          start: { line: lines[0] ?? lines, character: 0 },
          end: { line: lines[1] ?? lines, character: 0 },
        },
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
  return client;
}
