import { groupBy } from '../../collections.js';
import { prototypeChainOf } from '../../model/hierarchy.js';
import { type Kind, kindOfNode } from '../../model/kinds.js';
import { testedClass } from '../../model/tested-classes.js';
import { type ClassTest, readClassQuestion } from '../../syntax/class-tests.js';
import { thisOwner } from '../../syntax/control-flow.js';
import { wrapped } from '../../syntax/expressions.js';
import { classQuestionsIn } from '../../syntax/inventory.js';
import { isStatic } from '../../syntax/members.js';
import { laddersIn } from '../../syntax/read-ladders.js';
import ts from '../../typescript.js';
import type { Finding, Smell } from '../smell.js';

export interface SubclassCheckFinding extends Finding {
  readonly base: Kind;
  readonly subclass: Kind;
  readonly member: ts.ClassElement;
}

export const subclassChecks: Smell<SubclassCheckFinding> = {
  mayBeIn: (file) => testsOfThis(file).length > 0,
  findIn: (model, file) =>
    [...groupBy(testsOfThis(file), ({ node }) => thisOwner(node))].flatMap(([member, tests]) => {
      if (!member || !ts.isClassElement(member) || isStatic(member)) return [];
      const base = kindOfNode(model, member.parent);
      for (const test of tests) {
        const subclass = testedClass(model, test);
        if (base && subclass && subclass !== base && prototypeChainOf(subclass).has(base)) {
          return { at: test.node, base, subclass, member };
        }
      }
      return [];
    }),
};

function testsOfThis(file: ts.SourceFile): ClassTest[] {
  const inExpressions = classQuestionsIn(file).flatMap((question) => {
    const { parent } = wrapped(question);
    const asked = ts.isPropertyAccessExpression(parent) ? wrapped(parent).parent : parent;
    return readClassQuestion(question) ?? readClassQuestion(asked) ?? [];
  });
  const inSwitches = laddersIn(file).flatMap(({ branches }) => branches.flatMap(({ tests }) => tests));
  return [...inExpressions, ...inSwitches]
    .filter(({ path }) => path === 'this')
    .sort((a, b) => a.node.pos - b.node.pos);
}
