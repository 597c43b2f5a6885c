import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { chromium, type Page } from 'playwright-core';
import { project } from '../../support/project.js';
import { mustRun } from './consumer.js';

export const REPOSITORY = path.resolve(import.meta.dirname, '../../..');
export const PATIENCE = { timeout: 120_000 };

const SETTINGS = {
  // As on the desktop.
  'files.autoSave': 'off',
  'workbench.colorTheme': 'Default Light Modern',
  'workbench.startupEditor': 'none',
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'chat.disableAIFeatures': true,
  'editor.minimap.enabled': false,
  'editor.occurrencesHighlight': 'off',
  // Its lines can cover the light bulb.
  'editor.stickyScroll.enabled': false,
  'security.workspace.trust.startupPrompt': 'always',
  // It would ask the registry for types.
  'typescript.disableAutomaticTypeAcquisition': true,
};

/** Opens a workspace in a new VS Code that has only the extension, freshly built. `onEnd` takes what must be stopped. */
export async function openVsCode(codeServer, executablePath, workspace, onEnd): Promise<Page> {
  const home = project({ 'data/User/settings.json': JSON.stringify(SETTINGS) }, null);
  const vsix = path.join(home, 'extension.vsix');
  mustRun(REPOSITORY, process.execPath, 'scripts/vsix.js', vsix);

  // conda-forge's launcher finds its files from its real path, and needs the Node that lies beside it.
  const launcher = fs.realpathSync(codeServer);
  const env = {
    PATH: path.dirname(launcher) + path.delimiter + process.env.PATH,
    HOME: home,
    // No marketplace.
    EXTENSIONS_GALLERY: '{}',
  };
  const start = (...args) =>
    spawn(launcher, ['--user-data-dir', 'data', '--extensions-dir', 'extensions', ...args], {
      cwd: home,
      env,
      detached: true,
      stdio: ['ignore', 'pipe', 'inherit'],
    });
  const [status] = await once(start('--install-extension', vsix), 'exit');
  if (status !== 0) throw new Error('code-server did not install the extension.');

  const flags = '--bind-addr 127.0.0.1:0 --auth none --disable-telemetry --disable-update-check';
  const server = start(...flags.split(' '), '--disable-proxy');
  // The whole group, which holds the extension host and the language servers.
  onEnd(() => process.kill(-server.pid, 'SIGKILL'));
  const address = await addressOf(server);

  const browser = await chromium.launch({
    executablePath,
    args: ['--disable-lcd-text', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
  });
  onEnd(() => browser.close());
  const page = await browser.newPage({ viewport: { width: 1000, height: 560 } });
  page.setDefaultTimeout(PATIENCE.timeout);
  await page.goto(`${address}?workspace=${encodeURIComponent(workspace)}`);
  return page;
}

function addressOf(server): Promise<string> {
  let log = '';
  return new Promise((resolve, reject) => {
    server.stdout.on('data', (chunk) => {
      log += chunk;
      const address = /listening on (http:\/\/127\.0\.0\.1:\d+\/)/.exec(log)?.[1];
      if (address) resolve(address);
    });
    server.on('exit', () => reject(new Error(`code-server has ended:\n${log}`)));
  });
}
