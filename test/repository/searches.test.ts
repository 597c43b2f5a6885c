import ts from 'typescript';
import { expect, it } from 'vitest';
import { creationsIn } from '../../dist/lib/syntax/inventory.js';
import { sealedBodiesIn } from '../../dist/lib/syntax/typing/bodies.js';
import { BodyEdit } from '../../dist/lib/syntax/typing/unseen-edit.js';
import { searched, watch, wholeTextOf } from '../../dist/lib/syntax/typing/watch.js';

const parse = (code) =>
  ts.createSourceFile(
    'main.ts',
    `export function edited() { ${code} }\nexport function other() { return new Map(); }\n`,
    ts.ScriptTarget.Latest,
    true,
  );

/** Makes a search of a watched file, and then edits the file. */
function edit(find, code) {
  const before = parse('void 0;');
  watch(before, sealedBodiesIn(before));
  let runs = 0;
  searched((file) => (runs++, find(file)))(before);
  return { isUnseen: BodyEdit.between(before, parse(code)).isUnseen(), isRepeated: runs > 1 };
}

const maps = (file) => creationsIn(file).filter((it) => it.expression.getText() === 'Map');
const isLong = (file) => file.statements[0].body.statements.length > 1;
const isUrgent = (file) => wholeTextOf(file).includes('urgent');

it.each([
  ['builds on one that finds the same', maps, 'void 1;', { isRepeated: false, isUnseen: true }],
  ['builds on one that finds more', maps, 'new Set();', { isRepeated: true, isUnseen: true }],
  ['finds more itself', maps, 'new Map();', { isRepeated: true, isUnseen: false }],
  ['goes into the body, and finds the same', isLong, 'void 1;', { isRepeated: true, isUnseen: true }],
  ['goes into the body, and finds more', isLong, 'void 1; void 2;', { isRepeated: true, isUnseen: false }],
  ['reads the text, and finds the same', isUrgent, '/* later */', { isRepeated: true, isUnseen: true }],
  ['reads the text, and finds more', isUrgent, '/* urgent */', { isRepeated: true, isUnseen: false }],
])('judges an edit by a search that %s', (_, find, code, expected) => {
  expect(edit(find, code)).toEqual(expected);
});

it('knows what a search rests on when another has made it first', () => {
  const long = searched(isLong);
  const never = searched((file) => long(file) && false);
  expect(edit((file) => never(file) || long(file), 'void 1; void 2;').isUnseen).toBe(false);
});
