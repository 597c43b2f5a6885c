import { window } from 'vscode';
import {
  CodeActionRequest,
  ExecuteCommandRequest,
  LanguageClient,
  ShowMessageRequest,
  TransportKind,
} from 'vscode-languageclient/node';

/** By name and not by language, so that a server sees every buffer that it may edit, whatever mode that is in. */
export const SOURCES = { scheme: 'file', pattern: '**/*.{ts,tsx,mts,cts,js,jsx,mjs,cjs,vue,svelte,astro}' };

const LEFT_TO_THE_EXTENSION: readonly string[] = [CodeActionRequest.method, ExecuteCommandRequest.method];

/** Runs the language server of one installation of the package. */
export class Client extends LanguageClient {
  constructor(bin: string) {
    const server = { module: bin, args: ['lsp'], transport: TransportKind.stdio };
    super('interface-design', 'Interface Design', server, { documentSelector: [SOURCES] });
    // As a notification, the question would be cut to a few lines, and would slip away unanswered.
    this.onRequest(ShowMessageRequest.type, async ({ message, actions = [] }) => {
      const buttons = actions.map(({ title }) => ({ title, isCloseAffordance: title === 'Cancel' }));
      const options = { modal: true, detail: message };
      return (await window.showWarningMessage('This refactoring has doubts.', options, ...buttons)) ?? null;
    });
  }

  /** Left alone, each client would offer actions in every folder, and the second would fail to register the command. */
  override registerFeature(feature: Parameters<LanguageClient['registerFeature']>[0]): void {
    const method = 'registrationType' in feature ? feature.registrationType.method : '';
    if (!LEFT_TO_THE_EXTENSION.includes(method)) super.registerFeature(feature);
  }
}
