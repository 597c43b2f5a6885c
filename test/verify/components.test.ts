import { expect, it } from 'vitest';
import { command } from '../support/command.js';
import { execute } from '../support/execute.js';
import { project, read } from '../support/project.js';
import { ALIKE, ladder, PETS } from './program-cases.js';

const COMPONENTS = {
  'Card.vue': (script, use) =>
    `<script setup lang="ts">\n${script}\n</script>\n\n<template>\n  <b>{{ ${use} }}</b>\n</template>\n`,
  'Card.svelte': (script, use) => `<script lang="ts">\n${script}\n</script>\n\n<b>{${use}}</b>\n`,
};
const IMPORT = 'import { Cat, Dog, Eel, Pet } from "./pets";';

/** What the expression in a component's markup comes to. */
function shown(files, name, use) {
  const [, script] = /<script.*>([^]*)<\/script>/.exec(files[name]);
  return execute({ ...files, 'main.ts': `${script}\nexport const demo = () => ${use};` });
}

const samples = {
  'keeps the import that only markup still uses': ['collapse', ALIKE, 'tell(new Eel())'],
  'moves a ladder out of the script': ['method', ladder(), 'tell(new Dog())'],
  'keeps the fallback for a lookup that markup passes': [
    'method',
    `const pets: Pet[] = [];\n${ladder()}`,
    'tell(pets[0])',
  ],
};

for (const [name, component] of Object.entries(COMPONENTS)) {
  it.each(Object.entries(samples))(`%s, in ${name}`, async (_title, [remedy, script, use]) => {
    const files = {
      'pets.ts': `${PETS}\n`,
      [name]: component(`${IMPORT}\n${script.replace('export ', '')}`, use),
    };
    const root = project(files);
    const line = files[name].split('\n').findIndex((it) => it.includes('instanceof')) + 1;
    const { status, stderr } = command(root, 'refactor', `${name}:${line}`, '--to', remedy, '--write');
    expect(status, stderr).toBe(0);
    const after = read(root);
    expect(after[name].split('</script>')[1]).toBe(files[name].split('</script>')[1]);
    expect(await shown(after, name, use)).toEqual(await shown(files, name, use));
  });
}
