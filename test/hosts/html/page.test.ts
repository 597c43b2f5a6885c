/// <reference lib="dom" />
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { type Browser, type BrowserContextOptions, chromium, type Page } from 'playwright-core';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { describeWith } from '../../support/programs.js';
import { filesOf, project } from '../../support/project.js';
import { HAMSTER, LAMPS, PETS, report } from '../report/run.js';

const times = (count: number, write: (index: number) => string) =>
  Array.from({ length: count }, (_, it) => write(it)).join('\n');

/** 30 classes by 100 members, of which the first 80 are refused by some. */
const WIDE = {
  'engine.ts': `export interface Engine {\n${times(100, (it) => `  performOperation${it}(): number;`)}\n}
${times(30, (engine) => {
  const body = (it: number) => (it < 80 && (it + engine) % 7 === 0 ? "throw new Error('no');" : 'return 1;');
  return `export class VendorStorageEngine${engine} implements Engine {\n${times(100, (it) => `  performOperation${it}(): number { ${body(it)} }`)}\n}`;
})}`,
};

function pageFor(files: string | Record<string, string>): string {
  const root = project(files);
  expect(report(root, '--html', 'out/design.html')).toMatchObject({
    status: 0,
    stderr: 'Wrote out/design.html.\n',
  });
  return path.join(root, 'out/design.html');
}

describeWith(['chromium'], "the report's page", (executablePath) => {
  let browser: Browser;
  let small: string;
  let wide: string;

  beforeAll(async () => {
    [small, wide] = [pageFor(LAMPS + PETS + HAMSTER), pageFor(WIDE)];
    browser = await chromium.launch({ executablePath });
  });
  afterAll(() => browser?.close());

  /** Also checks that the page asks for nothing but itself, and has no error. */
  async function visit(fileName: string, options: BrowserContextOptions, use: (page: Page) => Promise<void>) {
    const page = await browser.newPage({ offline: true, viewport: { width: 1366, height: 768 }, ...options });
    const events: string[] = [];
    page.on('request', (request) => events.push(request.url()));
    page.on('pageerror', (error) => events.push(error.message));
    page.on('console', (message) => events.push(message.text()));
    await page.goto(pathToFileURL(fileName).href);
    await use(page);
    await page.close();
    expect(events).toEqual([pathToFileURL(fileName).href]);
  }

  const focused = (page: Page) =>
    page.evaluate(() => document.activeElement?.ariaLabel ?? document.activeElement?.textContent);
  const press = async (page: Page, ...keys: string[]) => {
    for (const key of keys) await page.keyboard.press(key);
    return focused(page);
  };

  it('has each family with its tree, its grids and its command', () =>
    visit(small, {}, async (page) => {
      expect(await page.locator('h2').allTextContents()).toEqual(['Pet', 'Lamp']);
      const lamp = page.getByRole('region', { name: 'Lamp' });
      expect(await lamp.locator('.tree li li li a').allTextContents()).toEqual(['Spot']);
      expect(
        await lamp
          .getByRole('grid')
          .getByRole('link', { name: /: refused/ })
          .count(),
      ).toBe(2);
      expect(await lamp.locator('.command code').textContent()).toMatch(
        /^npx eslint-plugin-interface-design refactor lamps.ts:9 /,
      );
      await lamp.getByRole('button', { name: 'Copy' }).click();
      expect(await page.evaluate(() => getSelection()?.toString())).toMatch(/^npx /);
    }));

  it.each([
    ['Candle, dim: refused', 'lamps.ts:9', "dim(): void { throw new Error('cannot'); }"],
    ['Candle, blink: empty', 'lamps.ts:10', 'blink() {}'],
    ['Spot, light: inherited from Bulb', 'lamps.ts:3', 'light() { return 1; }'],
    ['Dog, score: handled', 'score.ts:4', 'if (pet instanceof Dog) return pet.tricks;'],
    ['Hamster, score: throws', 'score.ts:6', "throw new Error('unknown pet');"],
  ])('leads from the cell "%s" to its source', (name, place, code) =>
    visit(small, {}, async (page) => {
      await page.getByRole('link', { name }).click();
      expect(await page.locator('#source-place').innerText()).toBe(place);
      expect((await page.locator('#source mark').innerText()).trim()).toBe(code);
      expect(await page.locator('#source-editor').getAttribute('href')).toContain(
        `vscode://file${pathToFileURL(path.join(small, '../..')).pathname}/${place}:`,
      );
    }),
  );

  it('can be read without scripts, and does not tell where it was made', () =>
    visit(small, { javaScriptEnabled: false }, async (page) => {
      expect(await page.getByRole('link', { name: 'Candle, dim: refused' }).getAttribute('href')).toBe(
        '../lamps.ts',
      );
      expect(fs.readFileSync(small, 'utf8')).not.toContain(path.join(small, '../..'));
    }));

  it('works by keyboard, with one stop of Tab for a grid', () =>
    visit(small, {}, async (page) => {
      await page.getByRole('region', { name: 'Lamp' }).getByRole('button', { name: 'Copy' }).focus();
      expect(await press(page, 'Tab')).toBe('Lamp');
      expect(await press(page, 'ArrowDown', 'ArrowDown')).toBe('Spot');
      expect(await press(page, 'Tab')).toBe('Bulb, dim: supported');
      expect(await press(page, 'ArrowUp')).toBe('Bulb');
      expect(await press(page, 'End', 'ArrowDown', 'ArrowLeft', 'Enter')).toBe('Candle, dim: refused');
      expect(await page.evaluate(() => getComputedStyle(document.activeElement as Element).outline)).toMatch(
        /solid 3px/,
      );
      await press(page, 'ArrowDown');
      expect(await page.locator('#source-place').innerText()).toBe('lamps.ts:10');
      expect(await press(page, 'Escape', 'Home')).toBe('blink');
      expect(await page.locator('#source').isHidden()).toBe(true);
      expect(await press(page, 'Tab')).toMatch(/^Findings/);
    }));

  it('keeps a cell and both its headings in sight, with 30 classes and 100 members', () =>
    visit(wide, {}, async (page) => {
      const rows = page.locator('.members tbody tr:visible');
      expect(await rows.count()).toBe(80);
      await page.getByLabel('Show all 100 members').check();
      expect(await rows.count()).toBe(100);
      expect(await page.locator('.scroller').evaluate((it) => it.scrollWidth - it.clientWidth)).toBe(0);
      for (const width of [1366, 420]) {
        await page.setViewportSize({ width, height: 768 });
        await page.locator('.members a[tabindex="0"]').focus();
        expect(await press(page, 'Enter', 'Control+End', 'PageUp', 'PageUp')).toMatch(
          /^VendorStorageEngine29, /,
        );
        const seen = await page.evaluate(() =>
          ['a:focus', 'th.current', 'tr:focus-within th'].map((selector) => {
            const element = document.querySelector(`.members ${selector}`) as Element;
            const { x, width, bottom } = element.getBoundingClientRect();
            return element.contains(document.elementFromPoint(x + width / 2, bottom - 8));
          }),
        );
        expect(seen).toEqual([true, true, true]);
        expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(width);
      }
    }));

  it.each(['light', 'dark'] as const)('has enough contrast in %s, and a sign for each state', (colorScheme) =>
    visit(small, { colorScheme }, async (page) => {
      const { faint, background, signs } = await page.evaluate(() => {
        const channels = (colour: string) => colour.match(/[\d.]+/g)?.map(Number) ?? [];
        const luminance = (colour: string) => {
          const [r = 0, g = 0, b = 0] = channels(colour).map((it) => ((it / 255 + 0.055) / 1.055) ** 2.4);
          return 0.2126 * r + 0.7152 * g + 0.0722 * b + 0.05;
        };
        const behind = (element: Element): number => {
          const colour = getComputedStyle(element).backgroundColor;
          return channels(colour).length === 3 ? luminance(colour) : behind(element.parentElement as Element);
        };
        const isFaint = (element: Element) => {
          const ratio = luminance(getComputedStyle(element).color) / behind(element);
          return Math.max(ratio, 1 / ratio) < (element.matches('.sign') ? 3 : 4.5);
        };
        return {
          faint: [...document.querySelectorAll('main *')].filter(isFaint).map((it) => it.outerHTML),
          background: behind(document.body),
          signs: [...document.querySelectorAll('.legend')].map((legend) =>
            [...legend.querySelectorAll('.sign')].map((it) => it.textContent).join(''),
          ),
        };
      });
      expect(faint).toEqual([]);
      expect(background > 0.5).toBe(colorScheme === 'light');
      expect(signs).toEqual(['●✕', '●○✕□']);
    }),
  );

  it.skipIf(process.platform === 'win32')("keeps the user's code and names as text", () => {
    const name = `</script><img src=x onerror='document.title=1'>&amp;"`;
    const lamps = filesOf(LAMPS)['lamps.ts'].replaceAll(' dim(', ` ${JSON.stringify(name)}(`);
    const code = lamps.replace("'cannot'", "'<!--<script>\u202E'");
    return visit(pageFor({ 'javascript:<b>"#.ts': code }), {}, async (page) => {
      await page.getByRole('link', { name: `Candle, ${name}: refused` }).click();
      expect(await page.locator('#source mark').textContent()).toContain(
        `${JSON.stringify(name)}(): void { throw new Error('<!--<script>\\u{202e}')`,
      );
      expect(await page.locator('#source-place').textContent()).toBe('javascript:<b>"#.ts:9');
      expect(await page.locator('.members tbody th').first().textContent()).toBe(name);
      expect(await page.locator('img, b').count()).toBe(0);
      expect(
        await page
          .locator('a[data-at]')
          .evaluateAll((links: HTMLAnchorElement[]) =>
            links.every((it) => it.protocol === 'file:' && !it.hash),
          ),
      ).toBe(true);
    });
  });

  it('keeps the link to a family when another one goes', async () => {
    const ids = [];
    for (const fileName of [small, pageFor(LAMPS)])
      await visit(fileName, {}, async (page) => {
        ids.push(await page.getByRole('region', { name: 'Lamp' }).getAttribute('id'));
      });
    expect(ids).toEqual([expect.stringMatching(/^Lamp-/), ids[0]]);
  });

  it('says what it covers, where its commands run and which rows have one, and leads with the defect', () =>
    visit(small, {}, async (page) => {
      expect(await page.locator('.scope').innerText()).toMatch(
        /covers the whole repository.*at the top of the repository/,
      );
      expect(await page.locator('.overview td:last-child').allInnerTexts()).toEqual([
        expect.stringMatching(/^Hamster has no branch.*by hand$/),
        expect.stringMatching(/has a command$/),
      ]);
    }));

  it('counts above a grid the inherited throws that the grid shows', () => {
    const files = `
      export abstract class Codec { encode(): string { throw new Error('must be overridden'); } }
      export class Zip extends Codec { override encode() { return 'zip'; } }
      export class Raw extends Codec {}
      export const all = [new Zip(), new Raw()].map((it: Codec) => it.encode());`;
    return visit(pageFor(files), {}, async (page) => {
      expect(await page.getByRole('link', { name: /: refused/ }).count()).toBe(1);
      expect(await page.locator('.evidence').innerText()).toContain(
        '1 of 2 implementers refuses 1 of 1 member',
      );
    });
  });

  it('cuts off no count and no row name at 390 px, and keeps the focused cell beside the fixed column', () => {
    const long = {
      'engine.ts': WIDE['engine.ts'].replaceAll('Engine', 'EngineOfAnyVendorWhatsoever'),
      ...filesOf(LAMPS),
    };
    return visit(pageFor(long), { viewport: { width: 390, height: 800 } }, async (page) => {
      const cut = await page
        .locator('.overview, .grid tbody th a')
        .evaluateAll((all) => all.filter((it) => it.scrollWidth > it.clientWidth).length);
      expect(cut).toBe(0);
      await page.locator('.members a[tabindex="0"]').first().focus();
      await press(page, 'End', ...Array(20).fill('ArrowLeft'));
      const isSeen = await page.locator('a:focus').evaluate((it) => {
        const { left, bottom } = it.getBoundingClientRect();
        return document.elementFromPoint(left + 3, bottom - 8) === it;
      });
      expect(isSeen).toBe(true);
    });
  });

  it('has the source panel one Tab away, and closes it on Back', () =>
    visit(small, {}, async (page) => {
      await page.getByRole('link', { name: 'Dog, score: handled' }).focus();
      expect(await press(page, 'Enter', 'Tab')).toBe('Code');
      await page.goBack();
      await page.locator('#source').waitFor({ state: 'hidden' });
      expect(await focused(page)).toBe('Dog, score: handled');
    }));

  it('says so when there is nothing to report', () =>
    visit(pageFor('export const one = 1;'), {}, async (page) => {
      expect(await page.locator('.top p').first().innerText()).toBe('Nothing to report in 1 file.');
    }));
});
