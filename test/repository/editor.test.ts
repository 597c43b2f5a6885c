import fs from 'node:fs';
import { describe, expect, it } from 'vitest';
import { eslintFor } from '../support/lint.js';
import { write } from '../support/project.js';
import {
  CORE,
  CORE_FILE,
  depot,
  DEPOT_FILE,
  link,
  LINKS,
  PARCELS,
  POSTAGE,
  repository,
  tsconfig,
  TWO_LADDERS,
  WITH_DEPOT,
  WITHOUT_DEPOT,
  WORKSPACE,
} from './post-office.js';

describe.each(['plain', 'typed'])('a long-lived process with the %s parser', (parser) => {
  function editorOn(root) {
    const eslint = eslintFor(root, { parser });
    return async (filePath, text = fs.readFileSync(`${root}/${filePath}`, 'utf8')) =>
      (await eslint.lintText(text, { filePath }))[0].messages.map(({ message }) => message);
  }
  const declared = PARCELS.replace(/ = \d+/g, ': number');

  it.each([
    ['generated', '../made/parcels', { 'made/parcels.ts': PARCELS }],
    ['generated in a hidden folder', '../.cache/parcels', { '.cache/parcels.ts': PARCELS }],
    ['generated behind an alias', '~/parcels', { 'made/parcels.ts': PARCELS }],
    ['installed', 'parcels', { 'node_modules/parcels/index.d.ts': declared }],
    ['given types', 'untyped', { 'node_modules/@types/untyped/index.d.ts': declared }],
    ['generated behind a dependency', 'client', { 'node_modules/.client/index.d.ts': declared }],
  ])('sees a module that is %s later', async (_name, specifier, files) => {
    const root = repository({
      'tsconfig.json': tsconfig({ paths: { '~/*': ['./made/*'] } }),
      'node_modules/untyped/index.js': '',
      'node_modules/client/index.d.ts': "export * from '../.client/index';\n",
      'src/postage.ts': `import { Box, Letter, Parcel, Tube } from '${specifier}';\n${TWO_LADDERS}`,
    });
    const lint = editorOn(root);
    expect(await lint('src/postage.ts')).toEqual([]);
    write(root, files);
    expect(await lint('src/postage.ts')).toContainEqual(WITHOUT_DEPOT[0]);
  });

  it('sees a dependency change its version', async () => {
    const release = (version, text) => ({
      'node_modules/parcels/package.json': JSON.stringify({ name: 'parcels', version }),
      'node_modules/parcels/index.d.ts': text,
    });
    const root = repository({
      'tsconfig.json': tsconfig(),
      ...release('1.0.0', declared),
      'src/postage.ts': `import { Box, Letter, Parcel, Tube } from 'parcels';\n${TWO_LADDERS}`,
    });
    const lint = editorOn(root);
    expect(await lint('src/postage.ts')).toContainEqual(WITHOUT_DEPOT[0]);
    write(root, release('1.1.0', `${declared}export class Pallet extends Parcel {}\n`));
    expect(await lint('src/postage.ts')).toContainEqual(WITH_DEPOT[0]);
  });

  it('sees a package that is linked later', async () => {
    const root = repository({ ...WORKSPACE, 'package.json': {}, '.git/HEAD': '' });
    const lint = editorOn(root);
    await lint(CORE_FILE);
    for (const it of Object.entries(LINKS)) link(root, ...it);
    expect(await lint(CORE_FILE)).toEqual(WITH_DEPOT);
  });

  it('sees subclasses come and go in a sibling package', async () => {
    const root = repository({ ...WORKSPACE, [DEPOT_FILE]: '' }, LINKS);
    const lint = editorOn(root);
    const added = 'packages/depot/src/new/depot.ts';
    for (const [change, expected] of [
      [() => undefined, WITHOUT_DEPOT],
      [() => write(root, { [DEPOT_FILE]: depot('@post/core') }), WITH_DEPOT],
      [() => write(root, { [DEPOT_FILE]: '' }), WITHOUT_DEPOT],
      [() => write(root, { [added]: depot('@post/core') }), WITH_DEPOT],
      [() => fs.rmSync(`${root}/${added}`), WITHOUT_DEPOT],
    ]) {
      change();
      expect(await lint(CORE_FILE)).toEqual(expected);
    }
  });

  it('claims a whole family again once a broken import is mended', async () => {
    const root = repository({ ...WORKSPACE, [DEPOT_FILE]: depot('./typo') }, LINKS);
    const lint = editorOn(root);
    expect(await lint(CORE_FILE)).not.toContainEqual(WITH_DEPOT[0]);
    write(root, { [DEPOT_FILE]: depot('@post/core') });
    expect(await lint(CORE_FILE)).toEqual(WITH_DEPOT);
  });

  it('keeps unsaved edits out of the reports of other files', async () => {
    const postage = `import { Box, Letter, Parcel, Tube } from './index';\n${POSTAGE}`;
    const root = repository({
      'tsconfig.json': tsconfig(),
      'src/index.ts': CORE,
      'src/depot.ts': depot('./index'),
      'src/postage.ts': postage,
    });
    const lint = editorOn(root);
    for (let round = 1; round <= 3; round++) {
      const padding = '// typing\n'.repeat(round);
      expect(await lint('src/index.ts')).toEqual(WITH_DEPOT);
      await lint('src/depot.ts', padding + depot('./index').replaceAll('Pallet', 'Crate'));
      expect(await lint('src/postage.ts', padding + postage)).toEqual([WITH_DEPOT[0]]);
      expect(
        await lint('src/index.ts', `${padding}${CORE}export class Sack extends Parcel {}\n`),
      ).toContainEqual(expect.stringMatching(/`Sack`.* have no branch/));
      expect(await lint('src/postage.ts')).toEqual([WITH_DEPOT[0]]);
    }
  });

  it('reads a base config that is generated later', async () => {
    const root = repository({
      'tsconfig.json': { extends: './.kit/tsconfig.json' },
      '.kit/tsconfig.json': tsconfig({}, { include: ['../src'] }),
      'src/index.ts': CORE,
      'src/depot.ts': depot('$lib/index'),
    });
    const lint = editorOn(root);
    expect(await lint('src/index.ts')).not.toContainEqual(WITH_DEPOT[0]);
    write(root, {
      '.kit/tsconfig.json': JSON.stringify(
        tsconfig({ paths: { '$lib/*': ['../src/*'] } }, { include: ['../src'] }),
      ),
    });
    expect(await lint('src/index.ts')).toEqual(WITH_DEPOT);
  });
});
