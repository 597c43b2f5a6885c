// The entry of the VS Code extension, which `scripts/vsix.js` bundles. The manifest keeps it out of untrusted workspaces.
import * as vscode from 'vscode';
import { CodeActionRequest, Command, ExecuteCommandRequest } from 'vscode-languageclient/node';
import { type Client, SOURCES } from './client.js';
import { clientFor, stopServers } from './servers.js';

const COMMAND = 'interface-design.refactor';
const KIND = vscode.CodeActionKind.RefactorRewrite;

export function activate({ subscriptions }: vscode.ExtensionContext): void {
  const provider = { provideCodeActions: listActions };
  subscriptions.push(
    vscode.languages.registerCodeActionsProvider(SOURCES, provider, { providedCodeActionKinds: [KIND] }),
    vscode.commands.registerCommand(COMMAND, refactor),
    // The servers that are still needed start again when they are asked.
    vscode.workspace.onDidChangeWorkspaceFolders(({ removed }) => removed.length > 0 && stopServers()),
  );
}

export const deactivate = stopServers;

async function listActions(
  { uri }: vscode.TextDocument,
  range: vscode.Range,
  _context: vscode.CodeActionContext,
  token: vscode.CancellationToken,
): Promise<vscode.CodeAction[]> {
  const client = clientFor(uri);
  if (!client) return [];
  const params = {
    textDocument: { uri: client.code2ProtocolConverter.asUri(uri) },
    range: client.code2ProtocolConverter.asRange(range),
    context: { diagnostics: [] },
  };
  const actions = await client
    .sendRequest(CodeActionRequest.type, params, token)
    .catch((error: unknown) => client.handleFailedRequest(CodeActionRequest.type, token, error, null, false));
  // The client declares no support for action literals, so the server answers with commands.
  const commands = (actions ?? []).filter((it) => Command.is(it));
  return commands.map((it) => {
    const action = new vscode.CodeAction(it.title, KIND);
    action.command = { title: it.title, command: COMMAND, arguments: [client, it] };
    return action;
  });
}

/** The server sends the edit by itself. Its own progress goes to the status bar, where no button to cancel shows. */
async function refactor(client: Client, { title, ...params }: Command): Promise<void> {
  const options = { title, location: vscode.ProgressLocation.Notification, cancellable: true };
  await vscode.window.withProgress(options, (_progress, token) =>
    client.sendRequest(ExecuteCommandRequest.type, params, token).catch((error: unknown) => {
      if (!token.isCancellationRequested) throw error;
    }),
  );
}
