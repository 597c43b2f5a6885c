import { describe, expect, it } from 'vitest';
import {
  CORE_FILE,
  DEPOT_FILE,
  LINKS,
  messagesOn,
  PARCELS,
  POSTAGE,
  repository,
  tsconfig,
  TWO_LADDERS,
  WITH_DEPOT,
  WITHOUT_DEPOT,
  WORKSPACE,
} from './post-office.js';

const core = (fields) => ({ 'packages/core/package.json': { name: '@post/core', ...fields } });
const STALE = 'export declare abstract class Parcel {}\nexport interface Scale {}\n';

it.each([
  ['a default export', 'export default Parcel;', "import Base from '@post/core';"],
  ['a renamed export', 'export { Parcel as Item };', "import { Item as Base } from '@post/core';"],
  ['a constant', 'export const Item = Parcel;', "import { Item as Base } from '@post/core';"],
  ['a namespace', '', "import * as post from '@post/core';\nconst Base = post.Parcel;"],
  [
    'a third package that renames it',
    '',
    "import { Item as Base } from '@post/kit';",
    "export { Parcel as Item } from '@post/core';",
  ],
  [
    'a third package that makes it the default',
    '',
    "import Base from '@post/kit';",
    "export { Parcel as default } from '@post/core';",
  ],
  [
    'a default export that a third package names',
    'export default Parcel;',
    "import { Item as Base } from '@post/kit';",
    "export { default as Item } from '@post/core';",
  ],
  [
    'a default import that a third package passes on',
    'export default Parcel;',
    "import { Item as Base } from '@post/kit';",
    "import Item from '@post/core';\nexport { Item };",
  ],
  [
    'a constant from a namespace',
    '',
    "import { Base } from '@post/kit';",
    "import * as post from '@post/core';\nexport const Base = post.Parcel;",
  ],
  [
    'an abstract class in between',
    '',
    "import { Base } from '@post/kit';",
    "import { Parcel } from '@post/core';\nexport abstract class Base extends Parcel {}",
  ],
])('finds a subclass in another package through %s', async (_name, exported, imported, kit = '') => {
  const root = repository({
    ...WORKSPACE,
    [CORE_FILE]: PARCELS + POSTAGE + exported,
    'packages/kit/package.json': { name: '@post/kit', main: 'src/index.ts' },
    'packages/kit/tsconfig.json': tsconfig(),
    'packages/kit/src/index.ts': kit,
    [DEPOT_FILE]: `${imported}\nexport class Pallet extends Base {}\n`,
  });
  expect(await messagesOn(root, CORE_FILE)).toEqual([WITH_DEPOT[0]]);
});

it.each([
  [
    'an object',
    'module.exports = { Parcel, postage };',
    "const { Parcel } = require('@post/core');",
    'Parcel',
  ],
  [
    'a renamed property',
    'module.exports = { Item: Parcel };',
    "const { Item } = require('@post/core');",
    'Item',
  ],
  ['a property of exports', 'exports.Item = Parcel;', "const post = require('@post/core');", 'post.Item'],
  ['the whole module', 'module.exports = Parcel;', "const Base = require('@post/core');", 'Base'],
])('finds a subclass in a CommonJS workspace that exports %s', async (_name, exported, imported, base) => {
  const postage = POSTAGE.replace(': Parcel): number', ')').replace(
    'export',
    '/** @param {Parcel} parcel */\n',
  );
  const root = repository({
    'package.json': WORKSPACE['package.json'],
    ...core({ main: 'lib/post.js' }),
    'packages/core/jsconfig.json': tsconfig({ module: 'node16', moduleResolution: 'node16' }, {}),
    'packages/core/lib/post.js': PARCELS.replace(/export (abstract )?/g, '') + postage + exported,
    'packages/depot/package.json': { name: '@post/depot' },
    'packages/depot/index.js': `${imported}\nclass Pallet extends ${base} {}\nmodule.exports = Pallet;\n`,
  });
  expect(await messagesOn(root, 'packages/core/lib/post.js', { parser: 'espree' })).toEqual([
    expect.stringContaining('`Pallet`'),
  ]);
});

describe.each(['1.0.0', '2.0.0'])('two installed copies of a package, at 1.0.0 and %s', (version) => {
  const copy = (folder, version) => ({
    [`${folder}/package.json`]: { name: 'parcels', version, types: 'index.d.ts' },
    [`${folder}/index.d.ts`]: PARCELS.replace(/ = \d+/g, ': number'),
  });
  const files = {
    ...WORKSPACE,
    ...copy('node_modules/parcels', '1.0.0'),
    [CORE_FILE]: `import { Box, Letter, Parcel, Tube } from 'parcels';\n${TWO_LADDERS}`,
    [DEPOT_FILE]:
      "import '@post/core';\nimport { Parcel } from 'parcels';\nexport class Pallet extends Parcel {}\n",
  };

  it.each(['plain', 'typed'])('are two families with the %s parser', async (parser) => {
    const nested = copy('packages/depot/node_modules/parcels', version);
    expect(await messagesOn(repository(files), 'packages', { parser })).toContainEqual(WITH_DEPOT[0]);
    expect(await messagesOn(repository({ ...files, ...nested }), 'packages', { parser })).toContainEqual(
      WITHOUT_DEPOT[0],
    );
  });
});

it('does not take a published copy of a package for its source', async () => {
  const root = repository(
    {
      ...WORKSPACE,
      'packages/depot/node_modules/@post/core/package.json': { name: '@post/core', version: '0.1.0' },
      'packages/depot/node_modules/@post/core/index.d.ts': STALE,
    },
    LINKS,
  );
  expect(await messagesOn(root, CORE_FILE)).toEqual(WITHOUT_DEPOT);
});
