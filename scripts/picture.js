// Remakes docs/report.png, the README's picture of the page for docs/drawing. It needs a build, and Chromium.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { findProgram } from './programs.js';

process.chdir(`${import.meta.dirname}/../docs/drawing`);
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'interface-design-'));
const pageName = path.join(scratch, 'design.html');
execFileSync(process.execPath, ['../../dist/lib/hosts/cli/bin.js', 'report', '--html', pageName], {
  stdio: 'pipe',
});

const browser = await chromium.launch({
  executablePath: findProgram('chromium'),
  // Coloured edges on the letters would make the file much larger.
  args: ['--disable-lcd-text'],
});
const page = await browser.newPage({ viewport: { width: 960, height: 1000 }, colorScheme: 'light' });
await page.goto(pathToFileURL(pageName).href);
await page.locator('.findings summary').last().click();
await page.locator('.family').screenshot({ path: '../report.png' });
await browser.close();
fs.rmSync(scratch, { recursive: true });
