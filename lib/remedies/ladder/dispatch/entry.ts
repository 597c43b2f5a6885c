import { unique } from '../../../collections.js';
import { refuse } from '../../../edit/refusal.js';
import { inflowsOf } from '../../../model/flow/slots.js';
import { strangersIn, typeComputedFrom } from '../../../model/flow/strangers.js';
import { classesOf, familyOf, isOfFamily, prototypeChainOf } from '../../../model/hierarchy.js';
import { isClass, type Kind } from '../../../model/kinds.js';
import { optionsOf } from '../../../model/model.js';
import { declarationAt } from '../../../model/symbols.js';
import { checksNulls, mayBeAbsent, presentParts } from '../../../model/types.js';
import ts from '../../../typescript.js';
import { code } from '../../../words.js';
import type { Dispatch } from './dispatch.js';

/** What must be checked before a method is called on the subject: nothing, that it is there, or that it is an instance. */
export type Entry = 'always' | 'present' | 'instance';

/** `instanceof` is safe on any value, and a method call is not. `contract` is what declares the method. */
export function entryFor(dispatch: Dispatch, contract: Kind, isNewMethod: boolean): Entry {
  const { model, draft, ladder } = dispatch;
  const { subject, path } = ladder.first;
  if (isNewMethod) {
    draft.doubt('a type is computed from the members of the family', () =>
      familyOf(contract).map(typeComputedFrom).find(Boolean),
    );
  }
  const canTest =
    isClass(dispatch.base) &&
    classesOf(dispatch.base).every((kind) => prototypeChainOf(kind).has(dispatch.base));
  // An interface that already promises the method has asked it of every untyped value too.
  const strangers = strangersIn(contract).filter(({ isCertain }) => isCertain || isNewMethod || canTest);
  const plain = unique(strangers.filter(({ isCertain }) => isCertain).map(({ node }) => node));
  if (plain.length > 0) {
    refuse(
      'plain-data',
      `Some values pass for ${code(contract.name)} without being an instance of one of its classes, and would lack the method.`,
      ...plain,
    );
  }
  if (path === 'this') return 'always';
  const type = model.checker.getTypeAtLocation(subject);
  const isInstance = presentParts(model, type).every((part) => isOfFamily(part, dispatch.base));
  if (isInstance && strangers.length === 0)
    return mayBeAbsent(type) || mayBeMissing(dispatch) ? 'present' : 'always';
  if (!canTest) {
    const why = isInstance ? 'An untyped value is used as' : `${code(path)} may be something other than`;
    refuse(
      'plain-data',
      `${why} ${code(contract.name)}, and no test at run time can tell.`,
      strangers[0]?.node ?? subject,
    );
  }
  return 'instance';
}

/** The usual ways for a value to be missing while its type says otherwise. */
function mayBeMissing(dispatch: Dispatch): boolean {
  const { model, ladder } = dispatch;
  if (!checksNulls(model)) return true;
  const declaration = declarationAt(model, ladder.first.subject);
  if (!declaration) return false;
  if (ts.isBindingElement(declaration))
    return (
      ts.isArrayBindingPattern(declaration.parent) &&
      !ts.isForOfStatement(declaration.parent.parent.parent.parent)
    );
  if (ts.isPropertyDeclaration(declaration)) return declaration.exclamationToken !== undefined;
  if (!ts.isVariableDeclaration(declaration) && !ts.isParameter(declaration)) return false;
  const isLookup = (value: ts.Expression): boolean =>
    ts.isElementAccessExpression(value) && !optionsOf(model, value).noUncheckedIndexedAccess;
  return inflowsOf(model, declaration).values.some(isLookup);
}
