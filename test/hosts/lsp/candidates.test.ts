import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { targetsIn } from '../../../dist/lib/hosts/cli/targets.js';
import { candidatesIn } from '../../../dist/lib/hosts/lsp/actions.js';
import { analyse } from '../../../dist/lib/model/view/analyse.js';
import { noteLint } from '../../../dist/lib/repository/rounds.js';
import { sourceOf } from '../../../dist/lib/repository/source.js';
import { project } from '../../support/project.js';
import { FILES } from './editor.js';

const PAGES = path.resolve(import.meta.dirname, '../../../docs/rules');

/** The lines of `main.ts` for which the server would build a program, and those that have a remedy. */
function linesOf(files) {
  const fileName = path.join(project(files), 'main.ts');
  noteLint(fileName);
  return analyse(sourceOf(fileName, fileName, files['main.ts']), (model, file) => ({
    candidates: candidatesIn(file).map((it) => file.getLineAndCharacterOfPosition(it.getStart()).line + 1),
    remedies: targetsIn(model, file).flatMap(({ place, remedies }) => remedies.map(() => place.line)),
  })).answer;
}

it('builds a program only for the lines that may have a finding', () => {
  expect(linesOf(FILES).candidates).toEqual([3, 4, 5]);
});

it("passes over no line that has a remedy in the rules' examples", () => {
  const examples = fs
    .readdirSync(PAGES)
    .map((name) => /## Before[^]*?```ts\n([^]*?)```/.exec(fs.readFileSync(path.join(PAGES, name), 'utf8'))[1])
    .map((code) => linesOf({ 'main.ts': code }))
    .filter(({ remedies }) => remedies.length > 0);
  expect(examples.length).toBeGreaterThan(5);
  for (const { candidates, remedies } of examples)
    expect(candidates).toEqual(expect.arrayContaining(remedies));
});
