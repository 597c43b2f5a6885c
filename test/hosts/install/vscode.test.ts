import fs from 'node:fs';
import path from 'node:path';
import type { Page } from 'playwright-core';
import { afterAll, beforeAll, expect, it, vi } from 'vitest';
import { compilerErrors } from '../../support/compile.js';
import { describeWith } from '../../support/programs.js';
import { project, read, write } from '../../support/project.js';
import { APPLIES, DOUBTFUL, editor, FILES, HELD_PRETTIER } from '../lsp/editor.js';
import { consumer, ESLINT, TSCONFIG, TYPESCRIPT } from './consumer.js';
import { openVsCode, PATIENCE, REPOSITORY } from './vscode.js';

const DRAWING = { ...read(path.join(REPOSITORY, 'docs/drawing')), 'tsconfig.json': TSCONFIG };
const ONE_TRY = { timeout: 15_000 };
const PICTURE = { x: 48, y: 35, width: 920, height: 425 };
const VISITOR = 'Replace the ladder with a visitor';

// One session in one window, so the tests run in order. `drawing` and `doubtful` each have their own installation.
describeWith(['code-server', 'chromium'], 'VS Code, with the extension', (codeServer, chromium) => {
  const ends = [];
  let page: Page;
  let folders;

  beforeAll(async () => {
    const installation = consumer([ESLINT, TYPESCRIPT]);
    folders = {
      drawing: installation.folder(DRAWING),
      doubtful: project({ ...DOUBTFUL, ...HELD_PRETTIER }),
      bare: project(FILES),
    };
    fs.cpSync(`${installation.root}/node_modules`, `${folders.doubtful}/node_modules`, { recursive: true });
    const workspace = { folders: Object.entries(folders).map(([name, path]) => ({ name, path })) };
    const root = project({ 'shapes.code-workspace': JSON.stringify(workspace) }, null);
    page = await openVsCode(codeServer, chromium, `${root}/shapes.code-workspace`, (end) => ends.push(end));
  });
  afterAll(async () => {
    for (const end of ends.reverse()) await end();
  });

  const button = (name) => page.getByRole('button', { name, exact: true });
  const toast = (hasText) => page.locator('.notification-toast', { hasText });
  const dialog = () => page.locator('.monaco-dialog-box');
  const unsaved = () => page.locator('.tab.dirty').count();
  const textOf = (folder, name) => fs.readFileSync(path.join(folders[folder], name), 'utf8');

  // A palette or a menu closes when the editor moves the focus, which it may do at any time. So these try again.
  const pick = (query, hasText) =>
    vi.waitFor(async () => {
      await page.keyboard.press('F1');
      await page.locator('.quick-input-box input').fill(query, ONE_TRY);
      await page.locator('.quick-input-list .monaco-list-row', { hasText }).first().click(ONE_TRY);
    }, PATIENCE);
  const command = (name) => pick(`>${name}`, name);

  async function open(folder, name, line) {
    await command('View: Close All Editors');
    await pick(`${folders[folder]}/${name}:${line}:10`, name);
    await page.locator('.view-line', { hasText: 'instanceof' }).first().waitFor();
  }

  /** `look` gets the rows of the open menu. */
  const chooseVisitor = (look?) =>
    vi.waitFor(async () => {
      const rows = page.locator('.action-widget .monaco-list-row.action');
      if (await rows.first().isVisible()) await page.keyboard.press('Escape');
      await page
        .locator('.lightBulbWidget, .glyph-margin-widgets [class*="lightbulb"]')
        .first()
        .click(ONE_TRY);
      const visitor = rows.filter({ hasText: VISITOR });
      await visitor.waitFor(ONE_TRY);
      await look?.(rows);
      // The menu takes no click until the pointer has moved over it.
      await visitor.hover({ ...ONE_TRY, force: true });
      await visitor.click(ONE_TRY);
    }, PATIENCE);

  async function saveAll() {
    await command('File: Save All');
    await expect.poll(unsaved, PATIENCE).toBe(0);
  }

  it('stays off until the workspace is trusted', async () => {
    await dialog()
      .getByRole('button', { name: /^No, I don't trust/ })
      .click();
    await command('Workspaces: Manage Workspace Trust');
    await page.locator('.workspace-trust-editor a', { hasText: /\d+ extensions/ }).click();
    const section = page.locator('.pane', { hasText: 'Interface Design' }).locator('.pane-header');
    expect(await section.innerText()).toMatch(/Disabled in Restricted Mode/i);
    await button('Trust').click();
    await page.getByText('You trust this workspace').waitFor();
    await command('View: Toggle Primary Side Bar Visibility');
  });

  it('applies a visitor across files from the light bulb, and one undo takes it back', async () => {
    await open('drawing', 'export.ts', 5);
    const server = await editor(APPLIES, DRAWING, folders.drawing);
    await server.open('export.ts');
    const bestFirst = (await server.actionsAt('export.ts', 4)).map(({ title }) => title);
    await chooseVisitor(async (rows) => {
      const listed = await rows.allInnerTexts();
      expect(listed.filter((it) => bestFirst.includes(it))).toEqual(bestFirst);
      // `SCREENSHOT=docs/vscode.png` remakes the picture in the docs.
      if (process.env.SCREENSHOT) await page.screenshot({ path: process.env.SCREENSHOT, clip: PICTURE });
    });
    await expect.poll(unsaved, PATIENCE).toBe(3);
    await saveAll();
    expect(textOf('drawing', 'export.ts')).toContain('shape.accept');
    expect(textOf('drawing', 'shapes.ts')).toContain('visitor.visitCircle(this)');
    expect(compilerErrors(folders.drawing)).toEqual([]);

    await page.keyboard.press('ControlOrMeta+z');
    await expect.poll(unsaved, PATIENCE).toBe(3);
    await saveAll();
    expect(read(folders.drawing)).toEqual(read(path.join(REPOSITORY, 'docs/drawing')));
  });

  it('asks about a doubt in a second folder, and takes no for an answer', async () => {
    await open('doubtful', 'main.ts', 3);
    await chooseVisitor();
    expect(await dialog().innerText()).toContain('is a getter');
    await dialog().getByRole('button', { name: 'Cancel' }).click();
    await toast('Nothing was changed').waitFor();
    expect(await unsaved()).toBe(0);
  });

  it('shows progress, and stops when it is cancelled', async () => {
    await chooseVisitor();
    await button('Refactor anyway').click();
    await expect.poll(() => fs.existsSync(`${folders.doubtful}/held`), PATIENCE).toBe(true);
    const activity = page.locator('.statusbar-item', { hasText: 'Refactoring' });
    await activity.waitFor();
    await toast(VISITOR).getByRole('button', { name: 'Cancel' }).click();
    // The plan is still held, so only cancelling can end it.
    await activity.waitFor({ state: 'hidden' });
    expect(await unsaved()).toBe(0);
  });

  it('overrules a doubt when told to', async () => {
    write(folders.doubtful, { released: '' });
    await chooseVisitor();
    await button('Refactor anyway').click();
    await toast('Overruled').waitFor();
    await expect.poll(unsaved, PATIENCE).toBe(2);
    await saveAll();
    expect(textOf('doubtful', 'main.ts')).not.toContain('instanceof');
  });

  it('says what to install where the package is missing, and works once it is there', async () => {
    await open('bare', 'main.ts', 3);
    expect(await toast('"bare"').innerText()).toContain(
      'npm install --save-dev eslint-plugin-interface-design',
    );
    fs.symlinkSync(`${folders.drawing}/../node_modules`, `${folders.bare}/node_modules`);
    await open('bare', 'main.ts', 3);
    await chooseVisitor();
    await expect.poll(unsaved, PATIENCE).toBe(2);
  });
});
