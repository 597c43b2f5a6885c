import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { filesOf, project, write } from '../../support/project.js';
import { expectSound } from '../../support/remedy-cases.js';
import { ZOO } from '../../support/samples.js';
import { APPLIES, DOUBTFUL, editor, FILES, HELD_PRETTIER, RESOLVES } from './editor.js';

/** Chooses the best action for the ladder of `main.ts`. */
async function refactor(client) {
  await client.open('main.ts');
  await client.run((await client.actionsAt('main.ts', 2))[0]);
}

function expectRefused({ applied, messages }, reason) {
  expect({ applied, messages }).toEqual({ applied: [], messages: [expect.stringContaining(reason)] });
}

describe('a change while an action is planned', () => {
  const typed = (name) => `// One.\n// Two.\n${FILES[name]}`;

  async function refactorWhile(change) {
    const client = await editor(APPLIES, { ...FILES, ...HELD_PRETTIER });
    const running = refactor(client);
    await expect.poll(() => fs.existsSync(path.join(client.root, 'held')), { timeout: 120_000 }).toBe(true);
    await change(client);
    write(client.root, { released: '' });
    await running;
    return client;
  }

  it.each([
    ['the file of the action', (client) => client.type('main.ts', typed('main.ts'), 2)],
    ['a file that was closed', (client) => client.open('shapes.ts', typed('shapes.ts'))],
    ['a file that is not edited', (client) => client.open('star.ts', 'class Star extends Shape {}')],
    ['a file on disk', ({ root }) => write(root, { 'shapes.ts': typed('shapes.ts') })],
  ])('gives no edit if it is to %s', async (_, change) => {
    expectRefused(await refactorWhile(change), 'has changed');
  });

  it('is none if a file is only opened, whose version the edit then has', async () => {
    const { applied } = await refactorWhile((client) => client.open('shapes.ts', FILES['shapes.ts'], 5));
    expect(applied[0].documentChanges.map(({ textDocument }) => textDocument.version).sort()).toEqual([1, 5]);
  });
});

describe('the files of an edit', () => {
  it.each([true, false])('are not read-only (open: %s)', async (isOpen) => {
    const client = await editor(APPLIES);
    fs.chmodSync(path.join(client.root, 'shapes.ts'), 0o444);
    if (isOpen) await client.open('shapes.ts');
    await refactor(client);
    expectRefused(client, 'shapes.ts is read-only');
  });

  function withShapesAt(root, target) {
    fs.renameSync(path.join(root, 'shapes.ts'), target);
    fs.symlinkSync(target, path.join(root, 'shapes.ts'));
  }

  it('are no links that lead out of the project', async () => {
    const client = await editor(APPLIES);
    withShapesAt(client.root, path.join(project({}), 'shapes.ts'));
    await refactor(client);
    expectRefused(client, 'outside the project');
  });

  it('have no unsaved changes under another name', async () => {
    const client = await editor(APPLIES);
    withShapesAt(client.root, path.join(client.root, 'shapes.txt'));
    await client.open('shapes.txt', `// Not saved.\n${FILES['shapes.ts']}`);
    await refactor(client);
    expectRefused(client, 'under another name');
  });

  it('are named by way of the link through which the project was opened', async () => {
    const link = path.join(project({}), 'link');
    fs.symlinkSync(project(FILES), link);
    const client = await editor(APPLIES, FILES, link);
    await refactor(client);
    const uris = client.applied[0].documentChanges.map(({ textDocument }) => textDocument.uri);
    expect(uris.sort()).toEqual(['main.ts', 'shapes.ts'].map(client.uriOf));
  });

  it('are new only in an editor that can create files', async () => {
    const files = filesOf(`
      import { type Animal, Cat, Dog, Owl } from "zoo";
      export function sound(animal: Animal): string {
        if (animal instanceof Cat) return animal.purr();
        if (animal instanceof Dog) return animal.bark();
        if (animal instanceof Owl) return animal.hoot();
        return "";
      }
      ${ZOO}`);
    const workspaceEdit = { resourceOperations: ['create'] };
    const able = await editor({ ...APPLIES, workspace: { applyEdit: true, workspaceEdit } }, files);
    const unable = await editor(APPLIES, files);
    for (const client of [able, unable]) {
      await client.open('main.ts');
      const actions = await client.actionsAt('main.ts', 2);
      await client.run(actions.find(({ title }) => title.includes('adapters')));
    }
    expect(able.applied[0].documentChanges.filter(({ kind }) => kind === 'create')).toHaveLength(1);
    expectRefused(unable, 'cannot create');
  });
});

describe('a doubt', () => {
  const DOUBT = /\(unstable-subject\): `box.shape` is a getter.* See main.ts:3\./;

  async function asked(answer, capabilities = APPLIES) {
    const client = await editor(capabilities, DOUBTFUL);
    client.connection.onRequest('window/showMessageRequest', ({ message, actions }) => {
      client.messages.push(message);
      return answer(actions, client);
    });
    return client;
  }

  it('is overruled when the user says so, and stays as a note', async () => {
    const client = await asked(([goOn]) => goOn);
    await refactor(client);
    expect(client.messages).toEqual([expect.stringMatching(DOUBT), expect.stringMatching(DOUBT)]);
    expect(client.messages[1]).toMatch(/^Overruled/);
    await expectSound(DOUBTFUL, client.after(client.applied[0]));
  });

  it('is asked about in the same way as compiler errors that would be left', async () => {
    const main = `export interface Pen { draw(): void; erase(): void }
export class Pencil implements Pen { draw() {} erase() { this.draw(); } }
export class Marker implements Pen { draw() {} erase() { throw new Error("cannot"); } }
export const undo = (pens: Pen[] = [new Pencil(), new Marker()]) => pens[0].erase();\n`;
    const client = await editor(APPLIES, { 'main.ts': main });
    client.connection.onRequest('window/showMessageRequest', ({ message, actions: [goOn] }) => {
      client.messages.push(message);
      return goOn;
    });
    await client.open('main.ts');
    await client.run((await client.actionsAt('main.ts', 2))[0]);
    expect(client.messages).toEqual([
      expect.stringMatching(/^Compiler errors would be left.*main.ts:4/),
      expect.stringMatching(/^To mend at main.ts:\d+: TS2339/),
    ]);
    expect(client.after(client.applied[0])['main.ts']).toContain('ErasablePen');
  });

  it('comes of an open file that has never been saved', async () => {
    const client = await editor(APPLIES, FILES);
    client.connection.onRequest(
      'window/showMessageRequest',
      ({ message }) => void client.messages.push(message),
    );
    await client.open('star.ts', 'import { Shape } from "./shapes";\nexport class Star extends Shape {}\n');
    await refactor(client);
    expect(client.applied).toEqual([]);
    expect(client.messages[0]).toMatch(/never been saved.* See star\.ts/);
  });

  it('is also asked about while an action is resolved', async () => {
    const client = await asked(([goOn]) => goOn, RESOLVES);
    await client.open('main.ts');
    const { edit } = await client.resolve((await client.actionsAt('main.ts', 2))[0]);
    expect(client.after(edit)['main.ts']).not.toContain('instanceof');
  });

  it.each([
    ['declines', ([, cancel]) => cancel, 'Nothing was changed'],
    ['dismisses it', () => null, 'Nothing was changed'],
    ['types and goes on', ([goOn], it) => it.type('main.ts', '', 2).then(() => goOn), 'has changed'],
  ])('leaves the code alone when the user %s', async (_, answer, result) => {
    const client = await asked(answer);
    await refactor(client);
    expect(client.applied).toEqual([]);
    expect(client.messages).toEqual([expect.stringMatching(DOUBT), expect.stringContaining(result)]);
  });

  it('is shown by an editor that cannot ask', async () => {
    const client = await editor(APPLIES, DOUBTFUL);
    await refactor(client);
    expectRefused(client, '--force');
    expect(client.messages[0]).toMatch(DOUBT);
  });
});
