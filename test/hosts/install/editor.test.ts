// Drives the ESLint language server that editors use, over stdio.
import { spawn } from 'node:child_process';
import fs from 'node:fs';
import { pathToFileURL } from 'node:url';
import { afterEach, beforeAll, describe, expect, it } from 'vitest';
import rpc from 'vscode-jsonrpc/node.js';
import { filesOf, write } from '../../support/project.js';
import { QUIET_LADDER, SHAPES } from '../../support/samples.js';
import { BUNDLE, configWith, consumer, DISK, ESLINT, PARSER, SAMPLE, STORE, TYPESCRIPT } from './consumer.js';

const SETTINGS = {
  validate: 'on',
  nodePath: null,
  experimental: {},
  problems: { shortenToSingleLine: false },
  rulesCustomizations: [],
  codeAction: {
    disableRuleComment: { enable: true, location: 'separateLine' },
    showDocumentation: { enable: true },
  },
};
const LADDER = filesOf(`\n      ${SHAPES}\n      ${QUIET_LADDER}`)['main.ts'];
let installed;
let server;

beforeAll(() => {
  installed = consumer([ESLINT, TYPESCRIPT, PARSER, 'vscode-langservers-extracted@4.10.0']);
});
afterEach(() => server.kill());

/** Opens one file in a new editor session. */
async function open(root, name, text) {
  server = spawn(installed.bin('vscode-eslint-language-server'), ['--stdio'], { cwd: root });
  const connection = rpc.createMessageConnection(server.stdout, server.stdin);
  const workspaceFolder = { uri: pathToFileURL(root).href, name: 'app' };
  const uri = pathToFileURL(`${root}/${name}`).href;
  let applied;
  connection.onRequest((method, params) => {
    if (method === 'workspace/configuration')
      return params.items.map(() => ({ ...SETTINGS, workspaceFolder }));
    if (method !== 'workspace/applyEdit') return null;
    applied = params.edit.changes?.[uri] ?? params.edit.documentChanges[0].edits;
    return { applied: true };
  });
  connection.listen();
  await connection.sendRequest('initialize', {
    processId: process.pid,
    rootUri: workspaceFolder.uri,
    capabilities: { workspace: { configuration: true, applyEdit: true } },
  });
  await connection.sendNotification('initialized', {});
  await connection.sendNotification('textDocument/didOpen', {
    textDocument: { uri, languageId: 'typescript', version: 1, text },
  });

  let version = 1;
  const change = (contentChanges) =>
    connection.sendNotification('textDocument/didChange', {
      textDocument: { uri, version: ++version },
      contentChanges,
    });
  return {
    squiggles: async () =>
      (await connection.sendRequest('textDocument/diagnostic', { textDocument: { uri } })).items,
    type: (newText) => change([{ text: newText }]),
    async choose(diagnostic, title) {
      const context = { diagnostics: [diagnostic] };
      const actions = await connection.sendRequest('textDocument/codeAction', {
        textDocument: { uri },
        range: diagnostic.range,
        context,
      });
      await connection.sendRequest(
        'workspace/executeCommand',
        actions.find((it) => it.title.includes(title)).command,
      );
      await expect.poll(() => applied).toBeDefined();
      await change(applied.map(({ range, newText }) => ({ range, text: newText })));
    },
  };
}

describe.each([[{}], [{ projectService: true }]])('with the parser options %j', (options) => {
  const appWith = (files) =>
    installed.folder({ ...SAMPLE, 'eslint.config.js': configWith(options), ...files });

  it('underlines the first test, and the suggestion removes it', async () => {
    const editor = await open(appWith({ 'main.ts': LADDER }), 'main.ts', LADDER);
    const squiggles = await editor.squiggles();
    expect(squiggles).toMatchObject([
      {
        code: 'interface-design/no-instanceof-ladder',
        range: { start: { line: 6, character: 6 }, end: { line: 6, character: 29 } },
      },
    ]);
    await editor.choose(squiggles[0], 'Move the branches into');
    expect(await editor.squiggles()).toEqual([]);
  });

  it('analyses unsaved text, and follows the disk', async () => {
    const root = appWith({ 'bundle.ts': 'export {};\n' });
    const editor = await open(root, 'bundle.ts', 'export {};\n');
    const messages = async () => (await editor.squiggles()).map(({ message }) => message).join();
    expect(await messages()).toBe('');
    await editor.type(BUNDLE);
    expect(await messages()).toContain('Split `write` out of `Store`');
    fs.rmSync(`${root}/disk.ts`);
    expect(await messages()).toContain('Drop it from `Store`');
    write(root, { 'memory.ts': DISK });
    expect(await messages()).toContain('Split `write` out of `Store`');
    write(root, { 'store.ts': STORE.replace('; write(): void', '') });
    expect(await messages()).toBe('');
  });
});
