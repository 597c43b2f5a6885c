import {
  type CancellationToken,
  CancellationTokenSource,
  type ClientCapabilities,
  CodeActionKind,
  ErrorCodes,
  ResponseError,
  TextDocumentSyncKind,
} from 'vscode-languageserver/node';
import { manifest } from '../../manifest.js';
import { code } from '../../words.js';
import { connect, signalOf } from './connection.js';
import { Refactorings } from './refactorings.js';

const COMMAND = 'interface-design.refactor';
const kind = CodeActionKind.RefactorRewrite;

export function serve(): void {
  const connection = connect();
  const refactorings = new Refactorings(connection);
  const shutdown = new CancellationTokenSource();
  let client: ClientCapabilities = {};
  const editFor = (ticket: unknown, token: CancellationToken): ReturnType<Refactorings['editFor']> => {
    const signal = AbortSignal.any([token, shutdown.token].map(signalOf));
    return refactorings.editFor(ticket, signal, client.workspace?.workspaceEdit);
  };

  connection.onInitialize(({ capabilities }) => {
    client = capabilities;
    const form = formFor(client);
    return {
      serverInfo: { name: 'interface-design', version: manifest.version },
      capabilities: {
        textDocumentSync: TextDocumentSyncKind.Incremental,
        codeActionProvider:
          form === 'command' ? true : { codeActionKinds: [kind], resolveProvider: form === 'unresolved' },
        executeCommandProvider: { commands: [COMMAND] },
      },
    };
  });

  connection.onCodeAction(async ({ textDocument, range, context }, token) => {
    if (context.only?.every((it) => it !== '' && !`${kind}.`.startsWith(`${it}.`))) return [];
    const actions = await refactorings.list(textDocument.uri, range, signalOf(token));
    return actions.map(({ title, data }) => {
      const command = { title, command: COMMAND, arguments: [data] };
      const forms = { command, action: { title, kind, command }, unresolved: { title, kind, data } };
      return forms[formFor(client)];
    });
  });

  connection.onCodeActionResolve(async (action, token) => {
    if (action.command) return action;
    const result = await editFor(action.data, token);
    refactorings.announce(result);
    if ('edit' in result) return { ...action, edit: result.edit };
    const canDisable = client.textDocument?.codeAction?.disabledSupport;
    return canDisable ? { ...action, disabled: { reason: result.refusal } } : action;
  });

  connection.onExecuteCommand(async ({ command, arguments: tickets }, token) => {
    if (command !== COMMAND)
      throw new ResponseError(ErrorCodes.InvalidParams, `There is no command ${code(command)}.`);
    let result = client.workspace?.applyEdit
      ? await editFor(tickets?.[0], token)
      : { refusal: 'This editor takes no edits from a server. Use `interface-design refactor`.' };
    if ('edit' in result) {
      const { label, edit } = result;
      const { applied, failureReason = 'it gave no reason' } = await connection.workspace.applyEdit({
        label,
        edit,
      });
      if (!applied) result = { refusal: `The editor did not apply the change: ${failureReason}.` };
    }
    refactorings.announce(result);
    return null;
  });

  connection.onShutdown(() => {
    shutdown.cancel();
  });
  connection.listen();
}

/** A command is the better way to an edit: some editors wait for a resolved one, or drop its versions. */
function formFor({ workspace, textDocument }: ClientCapabilities): 'command' | 'action' | 'unresolved' {
  const { resolveSupport, codeActionLiteralSupport } = textDocument?.codeAction ?? {};
  if (!workspace?.applyEdit && resolveSupport?.properties.includes('edit')) return 'unresolved';
  return codeActionLiteralSupport ? 'action' : 'command';
}
