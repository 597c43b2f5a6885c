import fs from 'node:fs';
import path from 'node:path';
import { env, type Uri, window, workspace, type WorkspaceFolder } from 'vscode';
import { foldersFrom } from '../../repository/paths.js';
import { Client } from './client.js';

const PACKAGE = 'eslint-plugin-interface-design';
const INSTALL = `npm install --save-dev ${PACKAGE}`;
const BIN = `node_modules/${PACKAGE}/dist/lib/hosts/cli/bin.js`;

const clients = new Map<string, Client>();
const toldFolders = new Set<string>();

/** The client of the installation that is nearest to a file. It starts its server at its first request. */
export function clientFor(file: Uri): Client | undefined {
  const folder = workspace.getWorkspaceFolder(file);
  // The user's trust covers the workspace, and not what lies beside any file that is opened.
  if (!folder) return undefined;
  // Node's own resolver would remember that the package was missing, even after it has been installed.
  const places = foldersFrom(path.dirname(file.fsPath)).map((it) => path.join(it, BIN));
  const found = places.find((it) => fs.existsSync(it));
  if (found === undefined) {
    void adviseOnce(folder);
    return undefined;
  }
  const bin = fs.realpathSync(found);
  if (!clients.has(bin)) clients.set(bin, new Client(bin));
  return clients.get(bin);
}

export async function stopServers(): Promise<void> {
  const running = [...clients.values()].filter((it) => it.isRunning());
  clients.clear();
  await Promise.all(running.map((it) => it.dispose()));
}

async function adviseOnce({ name, uri }: WorkspaceFolder): Promise<void> {
  if (toldFolders.has(uri.fsPath)) return;
  toldFolders.add(uri.fsPath);
  const advice = `To refactor in "${name}", install the package there: ${INSTALL}`;
  if (await window.showInformationMessage(advice, 'Copy command')) await env.clipboard.writeText(INSTALL);
}
