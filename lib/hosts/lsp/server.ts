import {
  type CodeAction,
  CodeActionKind,
  createConnection,
  MessageType,
  ShowMessageNotification,
  TextDocumentSyncKind,
  type WorkspaceEdit,
} from 'vscode-languageserver/node';
import { manifest } from '../../manifest.js';
import { listActions, planAction } from './actions.js';
import { Documents } from './documents.js';

const COMMAND = 'interface-design.refactor';

export function serve(): void {
  const connection = createConnection(process.stdin, process.stdout);
  const documents = new Documents(connection);
  const show = (type: MessageType, message: string): void =>
    void connection.sendNotification(ShowMessageNotification.type, { type, message });
  /** Tells the user what there is to know, since an editor shows nothing for an action without an edit. */
  const editFor = (choice: unknown): WorkspaceEdit | string => {
    const outcome = planAction(documents, choice);
    if ('refusal' in outcome) show(MessageType.Warning, outcome.refusal);
    else if (outcome.notes.length > 0) show(MessageType.Info, outcome.notes.join('\n'));
    return 'refusal' in outcome ? outcome.refusal : outcome.edit;
  };
  let resolvesEdits = false;

  connection.onInitialize(({ capabilities }) => {
    resolvesEdits =
      capabilities.textDocument?.codeAction?.resolveSupport?.properties.includes('edit') ?? false;
    return {
      serverInfo: { name: 'interface-design', version: manifest.version },
      capabilities: {
        textDocumentSync: TextDocumentSyncKind.Incremental,
        codeActionProvider: { codeActionKinds: [CodeActionKind.RefactorRewrite], resolveProvider: true },
        executeCommandProvider: { commands: [COMMAND] },
      },
    };
  });

  connection.onCodeAction(({ textDocument, range, context }): CodeAction[] => {
    const kind = CodeActionKind.RefactorRewrite;
    if (context.only?.every((it) => it !== '' && !`${kind}.`.startsWith(`${it}.`))) return [];
    return listActions(documents, textDocument.uri, range).map(({ title, choice }) => ({
      title,
      kind,
      data: choice,
      // An editor that cannot ask for the edit later runs a command, and is sent the edit then.
      ...(!resolvesEdits && { command: { title, command: COMMAND, arguments: [choice] } }),
    }));
  });

  connection.onCodeActionResolve(({ title, kind, data }): CodeAction => {
    const edit = editFor(data);
    return { title, kind, ...(typeof edit === 'string' ? { disabled: { reason: edit } } : { edit }) };
  });

  connection.onExecuteCommand(async ({ arguments: choices }) => {
    const edit = editFor(choices?.[0]);
    const result = typeof edit === 'string' ? undefined : await connection.workspace.applyEdit(edit);
    if (result?.applied === false)
      show(
        MessageType.Warning,
        `The editor did not apply the change: ${result.failureReason ?? 'it gave no reason'}.`,
      );
    return null;
  });

  connection.listen();
}
