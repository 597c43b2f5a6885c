import { groupBy } from '../../collections.js';
import { testedClass } from '../../model/class-tests/tested-classes.js';
import { prototypeChainOf } from '../../model/family/hierarchy.js';
import { type Kind, kindOfNode } from '../../model/family/kinds.js';
import type { ClassTest } from '../../syntax/class-tests.js';
import { thisOwner } from '../../syntax/control-flow.js';
import { annotationOf, isStatic } from '../../syntax/members.js';
import { classTestsIn } from '../../syntax/read-ladders.js';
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
      // A method that returns `this is Sub` is there to ask just that.
      if (annotationOf(member)?.kind === ts.SyntaxKind.TypePredicate) return [];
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
  return classTestsIn(file).filter(({ path, guard }) => path === 'this' && !guard);
}
