import ts from 'typescript';
import { expect, it } from 'vitest';
import * as inventory from '../../dist/lib/syntax/inventory.js';
import { asMethod } from '../../dist/lib/syntax/members.js';
import { findAll } from '../../dist/lib/syntax/walk.js';

// Each construct in its usual spelling, in an odd one, and as a word in a comment or a string.
const CODE = `
// class new as instanceof ... {
const words = 'class A extends B { new x as y }';
interface Store extends Base { read(...keys: any[]): void; write: () => void }
type Literal = { erase(): void };
class Disk implements Store {
  constructor(...parts) { if (new.target === Disk || new /* */ . target) throw<Error>parts; }
  get size() { return<number>this.count + (<Sized>this).size; }
  field = class /* */ extends Disk { inner() { return { deep: { run: () => new Disk(), ...this } }; } };
}
function pick(it, list = [{ first() {} }], ... rest) {
  const text = \`\${(it as /* */ Disk).size} \${new(it.constructor)()}\`;
  return it/* */instanceof/* */Disk || it?. /* */ constructor
    .name === 'Disk' || import.meta.url;
}
export default class {}
`;
const file = ts.createSourceFile('a.ts', CODE, ts.ScriptTarget.Latest, true);
const isQuestion = (node) =>
  node.operatorToken?.kind === ts.SyntaxKind.InstanceOfKeyword ||
  node.keywordToken === ts.SyntaxKind.NewKeyword ||
  (ts.isPropertyAccessExpression(node) && node.name.text === 'constructor');

it.each([
  ['classesIn', 3, ts.isClassLike],
  ['possibleHeirsIn', 3, (node) => node.heritageClauses],
  ['allMethodsIn', 7, asMethod],
  ['restParametersIn', 3, (node) => ts.isParameter(node) && node.dotDotDotToken],
  ['classQuestionsIn', 5, isQuestion],
  ['castsIn', 4, ts.isAssertionExpression],
  ['creationsIn', 2, ts.isNewExpression],
])('%s finds the %i that a walk of the whole tree finds', (name, count, matches) => {
  const found = inventory[name](file).map((it) => (it.member ?? it).getText());
  expect(found).toEqual(findAll(file, matches).map((node) => node.getText()));
  expect(found).toHaveLength(count);
});
