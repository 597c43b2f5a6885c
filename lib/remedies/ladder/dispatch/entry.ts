import { unique } from '../../../collections.js';
import { refuse } from '../../../edit/refusal.js';
import { classesOf, isOfFamily, prototypeChainOf } from '../../../model/family/hierarchy.js';
import { isClass, type Kind } from '../../../model/family/kinds.js';
import { bordersOf } from '../../../model/flow/borders.js';
import { nonInstancesIn } from '../../../model/flow/non-instances.js';
import type { Border } from '../../../model/flow/trail.js';
import { isAny, mayBeAbsent, presentParts } from '../../../model/names/types.js';
import { siblingsOf } from '../../../syntax/control-flow.js';
import { pathOf } from '../../../syntax/expressions.js';
import { findAll, isJavaScript } from '../../../syntax/walk.js';
import ts from '../../../typescript.js';
import { code } from '../../../words.js';
import type { Dispatch } from './dispatch.js';
import { routeFor, routeThrows } from './routes.js';
import { isSteady } from './stability.js';

/** What must be checked before a method is called on the subject: nothing, that it is there, or that it is an instance. */
export type Entry = 'always' | 'present' | 'instance';

/** How the new member is used in place of the ladder. An `optional` one is used only if the subject has it. */
export type Use = 'call' | 'read' | 'optional';

/** The places at which the subject may not be what its type says. */
interface Strays {
  /** Values that pass for the contract without being instances. */
  readonly plain: readonly ts.Node[];
  readonly untyped: ts.Node | undefined;
  readonly mayBeMissing: boolean;
  /** Whether it matters that an untyped value may be anything. It does not if the value fails before and after. */
  readonly isUntypedAHazard: boolean;
}

/** `instanceof` is safe on any value, and a method call is not. `contract` is what declares the method. */
export function entryFor(dispatch: Dispatch, contract: Kind, use: Use = 'call'): Entry {
  const { model, ladder, base } = dispatch;
  const { subject, path } = ladder.first;
  const throwsForStrays = routeThrows(dispatch, routeFor(dispatch, undefined));
  // Calling a member that a stray value lacks fails too. Reading it gives `undefined`.
  const strays = straysAt(dispatch, contract, throwsForStrays && use === 'call');
  // A value without an optional member gets the fallback, as it did.
  const plain = use === 'optional' ? [] : strays.plain;
  const certain = nonInstancesIn(contract).filter((it) => !isJavaScript(it) && plain.includes(it));
  if (certain.length > 0) refuse('plain-data', wouldLackIt(contract), ...certain);
  if (path === 'this') return 'always';

  const type = model.checker.getTypeAtLocation(subject);
  const isTyped = presentParts(model, type).every((part) => isOfFamily(part, base));
  const mayBeOther = !isTyped || strays.isUntypedAHazard;
  if ((mayBeOther || plain.length > 0) && canTestFor(base)) return 'instance';

  const cannotTell = `${code(contract.name)}, and no test at run time can tell.`;
  if (!isTyped && !isAny(type))
    refuse('plain-data', `${code(path)} may be something other than ${cannotTell}`, subject);
  if (plain.length > 0) dispatch.draft.doubt('plain-data', wouldLackIt(contract), ...plain);
  else if (mayBeOther && use !== 'optional')
    dispatch.draft.doubt(
      'plain-data',
      `An untyped value is used as ${cannotTell}`,
      strays.untyped ?? subject,
    );

  const losesTheThrow = throwsForStrays && use !== 'optional';
  if (losesTheThrow) dispatch.draft.notes.push(noteOnStrays(base, use));
  const isMissingAHazard = !losesTheThrow && strays.mayBeMissing && !isKnownPresent(dispatch);
  return mayBeAbsent(type) || isMissingAHazard ? 'present' : 'always';
}

/** `failsEitherWay` says that a stray value meets a `throw` in the ladder, and a `TypeError` afterwards. */
function straysAt({ model, ladder }: Dispatch, contract: Kind, failsEitherWay: boolean): Strays {
  const { subject, path } = ladder.first;
  const borders = path === 'this' ? [] : bordersOf(model, subject, (type) => isOfFamily(type, contract));
  const crossed = (lets: Border['lets']): ts.Node[] =>
    borders.filter((it) => it.lets === lets).map(({ node }) => node);
  // A literal that is cast to a class passed no test, so it met the `throw` if it ever came here.
  const isCastToClass = (node: ts.Node): boolean =>
    isClass(contract) && ts.isObjectLiteralExpression(node) && ts.isAssertionExpression(node.parent);
  const plain = unique([...nonInstancesIn(contract), ...crossed('plain')]);
  const [untyped] = crossed('unknown');
  return {
    plain: failsEitherWay ? plain.filter((it) => !isCastToClass(it)) : plain,
    untyped,
    mayBeMissing: crossed('absent').length > 0 || untyped !== undefined,
    isUntypedAHazard: untyped !== undefined && !failsEitherWay,
  };
}

/** Whether `instanceof` holds for every class of a family. */
function canTestFor(base: Kind): boolean {
  return isClass(base) && classesOf(base).every((kind) => prototypeChainOf(kind).has(base));
}

function wouldLackIt(contract: Kind): string {
  return `Some values pass for ${code(contract.name)} without being an instance of one of its classes, and would lack the method.`;
}

function noteOnStrays(base: Kind, use: Use): string {
  const consequence =
    use === 'call'
      ? "gets a `TypeError` instead of the ladder's own error"
      : 'gives `undefined` where the ladder threw';
  return `If an object that is no ${code(base.name)} gets here in spite of the types, it now ${consequence}.`;
}

/** Whether a statement above the ladder reads a member of the subject, which would have thrown for a missing one. */
function isKnownPresent({ model, ladder, start }: Dispatch): boolean {
  const { path, subject } = ladder.first;
  const statement = ts.findAncestor(start, ts.isStatement) ?? start;
  const above = siblingsOf(statement).filter((it) => it.pos < statement.pos);
  const isConditional = (node: ts.Node): boolean =>
    ts.isFunctionLike(node) ||
    ts.isBlock(node) ||
    ts.isBinaryExpression(node) ||
    ts.isConditionalExpression(node) ||
    ts.isIfStatement(node) ||
    ts.isOptionalChain(node);
  const reads = findAll(above, ts.isPropertyAccessExpression, isConditional).filter(
    (it) => !it.questionDotToken && pathOf(it.expression) === path,
  );
  return reads.length > 0 && isSteady(model, subject);
}
