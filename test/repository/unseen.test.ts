import { afterEach, describe, expect, it, vi } from 'vitest';
import { command } from '../support/command.js';
import { editsOf, lint } from '../support/lint.js';
import {
  CORE,
  depot,
  LADDER_LINE,
  messagesOn,
  repository,
  SCALES,
  tsconfig,
  WITH_DEPOT,
  WITHOUT_DEPOT,
} from './post-office.js';

afterEach(() => vi.restoreAllMocks());

describe.each([
  ['./.nuxt/tsconfig.json', '.nuxt/tsconfig.json'],
  ['./generated/base', './generated/base'],
  ['@post/config/base.json', '@post/config/base.json'],
])('a config that extends the missing %s', (base, shown) => {
  const files = { 'tsconfig.json': { extends: base }, 'src/index.ts': CORE, 'src/scales.ts': SCALES };

  it('is read as far as it can be, with one notice', async () => {
    const stderr = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
    const root = repository({ ...files, 'src/depot.ts': depot('./index') });
    const reports = await lint(root);
    await lint(root);
    expect(reports.map(({ message }) => message)).toEqual([...WITH_DEPOT, WITHOUT_DEPOT[1]]);
    expect(stderr.mock.calls).toEqual([[expect.stringContaining(`: tsconfig.json extends ${shown}`)]]);
    expect(JSON.stringify([reports, stderr.mock.calls])).not.toContain(root);
  });

  it('gets no edit and no claim that an alias in the missing part could overturn', async () => {
    vi.spyOn(process.stderr, 'write').mockReturnValue(true);
    const root = repository({ ...files, 'src/depot.ts': depot('~/index') });
    const reports = await lint(root, {}, ['src/index.ts']);
    expect(reports.map(({ message }) => message)).toEqual([WITHOUT_DEPOT[0], WITH_DEPOT[1]]);
    expect(reports.flatMap(editsOf)).toEqual([]);
    const { status, stderr } = command(root, 'refactor', `src/index.ts:${LADDER_LINE}`, '--to', 'method');
    expect([status, stderr]).toEqual([1, expect.not.stringContaining(root)]);
  });
});

it.each([
  ['by name', depot('#generated/post')],
  ['with require', "const { Parcel, Scale } = require('./gone');\n"],
  [
    'through a namespace',
    "import * as post from '#generated/post';\nexport class Pallet extends post.Parcel {}\nexport declare class Digital implements post.Scale {}\n",
  ],
  ['to pass it on', "export { Parcel as Item, type Scale } from '../generated/post';\n"],
])(
  'claims nothing of a whole family that a file imports %s from a module that does not resolve',
  async (_name, text) => {
    const root = repository({
      'tsconfig.json': tsconfig(),
      'src/index.ts': CORE,
      [text.includes('require') ? 'src/depot.js' : 'src/depot.ts']: text,
    });
    expect(await messagesOn(root, 'src/index.ts')).toEqual([WITHOUT_DEPOT[0], WITH_DEPOT[1]]);
  },
);
