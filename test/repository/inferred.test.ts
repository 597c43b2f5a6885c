import { afterEach, expect, it, vi } from 'vitest';
import { command } from '../support/command.js';
import { lint } from '../support/lint.js';
import { filesOf, project, read } from '../support/project.js';
import { expectSound } from '../support/remedy-cases.js';

afterEach(() => vi.restoreAllMocks());

const COINS = filesOf(`
  //// coins.ts
  export abstract class Coin {}
  export class Penny extends Coin { cents = 1; }
  export class Dime extends Coin { cents = 10; }
  export class Token extends Coin { rides = 2; }
  //// main.ts
  import { type Coin, Dime, Penny, Token } from './coins.js';
  export function worth(coin: Coin): number {
    if (coin instanceof Penny) return coin.cents;
    if (coin instanceof Dime) return coin.cents + 1;
    if (coin instanceof Token) return coin.rides;
    return 0;
  }
  export const demo = () => [new Penny(), new Dime(), new Token()].map(worth);
  //// slug.ts
  import { Coin } from './coins.js';
  export class Slug extends Coin {}`);

it.each([
  ['no config', {}, 'with these options: strict, target esnext'],
  [
    'a config for other files',
    { 'tsconfig.json': '{ "files": ["web.ts"] }', 'web.ts': '' },
    'with the options of `tsconfig.json`',
  ],
])('with %s, sees a whole family, edits it, and names the options', async (_, more, note) => {
  const root = project({ ...COINS, ...more }, null);
  expect((await lint(root)).map(({ message }) => message)).toEqual([expect.stringContaining('`Slug`')]);
  const { status, stderr } = command(root, 'refactor', 'main.ts:3', '--to', 'visitor', '--write');
  expect([status, stderr]).toEqual([0, expect.stringContaining(note)]);
  await expectSound(COINS, read(root));
});

it('suggests what it would fix under a config', async () => {
  const code =
    "class A { a(): void { throw new Error('override me'); } }\nclass B extends A { override a() {} }\nexport {};";
  const [[listed], [unlisted]] = [await lint(project(code)), await lint(project(code, null))];
  expect(listed.fix).toBeDefined();
  expect(unlisted.fix).toBeUndefined();
  expect(unlisted.suggestions.map(({ fix }) => fix.text)).toEqual([expect.stringContaining('abstract a()')]);
});

it('does not mix up two scripts that declare the same classes', () => {
  const script = (COINS['coins.ts'] + COINS['main.ts']).replace(/^import .*\n|export /gm, '');
  const root = project({ 'a.ts': script, 'b.ts': script }, null);
  command(root, 'refactor', 'b.ts:6', '--to', 'method', '--write');
  expect(read(root)).toEqual({ 'a.ts': script, 'b.ts': script });
});

it.each([
  [
    'a file lies in a hidden folder',
    Object.fromEntries(Object.entries(COINS).map(([name, text]) => [`.tools/${name}`, text])),
    '.tools/main.ts',
    'No tsconfig.json or jsconfig.json lists .tools/main.ts, and it is hidden, ignored or build output.',
  ],
  [
    'an import does not resolve',
    { ...COINS, 'slug.ts': COINS['slug.ts'].replace('./coins.js', '~/coins') },
    'main.ts',
    'slug.ts takes `Coin` from `~/coins`, which does not resolve.',
  ],
])('says once that it cannot see all of a family where %s', async (_, files, linted, notice) => {
  const stderr = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  const root = project(files, null);
  await lint(root, {}, [linted]);
  expect((await lint(root, {}, [linted]))[0].message).not.toContain('`Slug`');
  expect(stderr.mock.calls).toEqual([[expect.stringContaining(notice)]]);
});
