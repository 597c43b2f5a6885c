import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { write } from '../support/project.js';
import {
  build,
  CORE,
  depot,
  LADDER_LINE,
  messagesOn,
  PARCELS,
  POSTAGE,
  refactor,
  repository,
  RESULT,
  resultOf,
  STUB_LINE,
  tsconfig,
  WITH_DEPOT,
  WITHOUT_DEPOT,
} from './post-office.js';

const PARSERS = Object.fromEntries(
  ['vue', 'svelte', '@astrojs/compiler'].map((it) => [
    `node_modules/${it}`,
    path.resolve(import.meta.dirname, '../../node_modules', it),
  ]),
);

const FRAMEWORKS = {
  vue: (script, code = '1') =>
    `<template>\n  <p title="Größe 📦">{{ ${code} }}</p>\n</template>\n<script lang="ts">\n${script}</script>\n`,
  svelte: (script, code = '1') =>
    `<!-- Größe 📦 -->\n<script lang="ts" module>\n${script}</script>\n<p>{${code}}</p>\n`,
  astro: (script, code = '1') => `---\n${script}---\n<p title="Größe 📦">{${code}}</p>\n`,
};

const SHIMS = Object.keys(FRAMEWORKS)
  .map((it) => `declare module '*.${it}';`)
  .join('\n');

const app = (files, links) =>
  repository(
    { 'tsconfig.json': tsconfig({ noEmit: true }), 'src/shims.d.ts': SHIMS, 'src/post.ts': CORE, ...files },
    links,
  );
const textOf = (root, name) => fs.readFileSync(path.join(root, name), 'utf8');
const lineOf = (text, piece) => text.slice(0, text.indexOf(piece)).split('\n').length;

/** Compiles and runs the script of a component as a module beside it. */
function runScript(root, name) {
  write(root, {
    'src/script.ts': /(?:<script.*>|---)\n([^]*?)(?:<\/script>|---)/.exec(textOf(root, name))[1],
  });
  expect(build(root, '.')).toEqual([]);
  return resultOf(root, 'src/script.ts');
}

describe.each(
  Object.keys(FRAMEWORKS).flatMap((it) => [
    [it, 'its parser', PARSERS],
    [it, 'no parser', {}],
  ]),
)('a .%s file, with %s installed', (extension, _parser, links) => {
  const component = FRAMEWORKS[extension];
  const name = `src/Counter.${extension}`;

  it('has subclasses that other files see, and that an edit keeps working', async () => {
    const root = app({ [name]: component(depot('./post')) }, links);
    expect(await messagesOn(root, 'src/post.ts')).toEqual(WITH_DEPOT);
    expect(refactor(root, `src/post.ts:${LADDER_LINE}`, 'method').status).toBe('written');
    expect(runScript(root, name)).toBe(RESULT);
  });

  it('keeps a member that only its markup calls', () => {
    const script =
      "import { type Scale, SpringScale } from './post';\nconst scale: Scale = new SpringScale();\n";
    const drop = (code) =>
      refactor(app({ [name]: component(script, code) }, links), `src/post.ts:${STUB_LINE}`, 'drop').status;
    expect(
      ['scale.weigh()', 'scale.tare()', '[scale][0].tare()', '[scale].map((it) => it.tare())'].map(drop),
    ).toEqual(['written', 'refused', 'refused', 'refused']);
  });

  it('is a target of the command, and keeps the import that only its markup still needs', () => {
    const script = `import { Box, Letter, type Parcel, Tube } from './post';\n${POSTAGE}export const result = postage(new Box());\n`;
    const text = component(script, 'postage(new Tube())');
    const root = app({ 'src/post.ts': PARCELS, [name]: text }, links);
    expect(refactor(root, `${name}:${lineOf(text, 'instanceof')}`, 'method').files).toEqual([
      name,
      'src/post.ts',
    ]);
    expect(textOf(root, name)).toContain("import { Box, type Parcel, Tube } from './post';");
    for (const part of component('\0', 'postage(new Tube())').split('\0'))
      expect(textOf(root, name)).toContain(part);
    expect(runScript(root, name)).toBe(400);
  });

  it('gets a new import inside its script', () => {
    const script = `import { Parcel } from './post';
export class Crate extends Parcel { slats = 3; }
export const result = new Crate();
`;
    const ladder = POSTAGE.replace(
      '  return 999',
      '  if (parcel instanceof Crate) return rate(parcel.slats);\n$&',
    );
    const root = app(
      {
        'src/post.ts': PARCELS,
        'src/rate.ts': 'export const rate = (units: number) => units * 7;\n',
        'src/postage.ts': `import { Crate } from './Counter.${extension}';\nimport { Box, Letter, type Parcel, Tube } from './post';\nimport { rate } from './rate';\n${ladder}`,
        [name]: component(script),
      },
      links,
    );
    expect(refactor(root, 'src/postage.ts:5', 'method', '--name', 'price')).toMatchObject({
      files: expect.arrayContaining([name]),
    });
    expect(textOf(root, name).startsWith(component('\0').split('\0')[0])).toBe(true);
    expect(runScript(root, name).price()).toBe(21);
  });

  it('is still read when its markup is half typed', async () => {
    const root = app({ [name]: `${component(depot('./post'), 'scale.(')}<div <p {#if` }, links);
    expect(await messagesOn(root, 'src/post.ts')).toEqual(WITH_DEPOT);
  });
});

it('sees a call in a Pug template', () => {
  const script =
    "import { type Scale, SpringScale } from './post';\nconst scale: Scale = new SpringScale();\n";
  const text = `<template lang="pug">\nbutton(@click="scale.tare()") Zero\n</template>\n<script setup lang="ts">\n${script}</script>\n`;
  expect(refactor(app({ 'src/Zero.vue': text }, PARSERS), `src/post.ts:${STUB_LINE}`, 'drop').status).toBe(
    'refused',
  );
});

it.each([
  [
    'vue',
    `<template><pre v-pre title='<script lang="ts">${depot('./post').replaceAll("'", '"')}</script>' /></template>`,
  ],
  ['svelte', `<p>{\`<script lang="ts">${depot('./post')}</script>\`}</p>`],
])('takes no text in the markup of a .%s file for a script', async (extension, text) => {
  expect(await messagesOn(app({ [`src/Help.${extension}`]: text }, PARSERS), 'src/post.ts')).toEqual(
    WITHOUT_DEPOT,
  );
});

it.each([
  ['its parser', PARSERS],
  ['no parser', {}],
])('sees a subclass in a client script of Astro, with %s', async (_name, links) => {
  const root = app(
    {
      'src/Page.astro': `---\nconst title = 'Post';\n---\n<h1>{title}</h1>\n<script>\n${depot('./post')}</script>\n`,
    },
    links,
  );
  expect(await messagesOn(root, 'src/post.ts')).toEqual(WITH_DEPOT);
});

it('follows an import of a component to the class that it exports', async () => {
  const root = app(
    {
      'src/Freight.vue': FRAMEWORKS.vue(
        "import { Parcel } from './post';\nexport abstract class Freight extends Parcel {}\n",
      ),
      'src/pallet.ts': "import { Freight } from './Freight.vue';\nexport class Pallet extends Freight {}\n",
    },
    PARSERS,
  );
  expect(await messagesOn(root, 'src/post.ts')).toContainEqual(WITH_DEPOT[0]);
});

it('picks the config of the application in the layout of create-vue', async () => {
  const root = app(
    {
      'tsconfig.json': {
        files: [],
        references: ['node', 'app', 'vitest'].map((it) => ({ path: `tsconfig.${it}.json` })),
      },
      'tsconfig.node.json': tsconfig({}, { include: ['vite.config.*'] }),
      'tsconfig.app.json': tsconfig(
        { noEmit: true, paths: { '@/*': ['./src/*'] } },
        { include: ['src/**/*', 'src/**/*.vue'] },
      ),
      'tsconfig.vitest.json': tsconfig({}, { include: ['src/**/__tests__/*'] }),
      'vite.config.ts': 'export default {};\n',
      'src/views/Depot.vue': FRAMEWORKS.vue(depot('@/post')),
    },
    PARSERS,
  );
  expect(await messagesOn(root, 'src/post.ts')).toEqual(WITH_DEPOT);
  expect(refactor(root, `src/post.ts:${LADDER_LINE}`, 'method').status).toBe('written');
  expect(build(root, 'tsconfig.app.json')).toEqual([]);
});
