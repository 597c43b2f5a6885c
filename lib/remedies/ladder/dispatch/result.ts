import { cached } from '../../../cache.js';
import { only } from '../../../collections.js';
import { copy, type Site } from '../../../edit/copy.js';
import { unionCode } from '../../../edit/type-text.js';
import { isConst } from '../../../model/family/kinds.js';
import { constituents, declarationAt } from '../../../model/names/symbols.js';
import {
  declaredTypeAt,
  isAny,
  isAssignable,
  mayBeAbsent,
  typeArgumentsOf,
} from '../../../model/names/types.js';
import { enclosingFunction, returnsIn } from '../../../syntax/control-flow.js';
import { annotationOf, hasModifier, isOptional } from '../../../syntax/members.js';
import { isJavaScript } from '../../../syntax/walk.js';
import ts from '../../../typescript.js';
import type { Dispatch } from './dispatch.js';
import { isSurelyPresent } from './mode.js';
import { piecesOf } from './pieces.js';
import { awaitsOnlySome } from './timing.js';

/** What the branches produce: as the user wrote it, or as the compiler inferred it. */
interface Result {
  readonly written?: ts.TypeNode | undefined;
  readonly types: readonly ts.Type[];
}

export function isVoid(dispatch: Dispatch): boolean {
  return (
    dispatch.mode === 'effect' ||
    dispatch.yields ||
    resultOf(dispatch).types.every(({ flags }) => flags & ts.TypeFlags.Void)
  );
}

/** The return type of a function made of one route. */
export function resultCode(dispatch: Dispatch, site: Site): string {
  const { draft, mode, awaits, yields, start } = dispatch;
  if (yields) return generatorCode(dispatch, site);
  const { written, types } = resultOf(dispatch);
  const spelled =
    mode === 'effect'
      ? 'void'
      : written && !isJavaScript(start)
        ? copy(draft, [written], site)
        : unionCode(site, types);

  if (mode === 'partial')
    return types.some(mayBeAbsent) && /\bundefined\b/.test(spelled)
      ? spelled
      : `${spelled.includes('=>') ? `(${spelled})` : spelled} | undefined`;
  const promised = `Promise<${spelled}>`;
  if (awaitsOnlySome(dispatch)) return `${promised} | void`;
  if (awaits) return promised;
  const promises = returnedPromises(dispatch);
  if (promises.length === 0) return spelled;
  return promises.length === returnsIn(dispatch.moved).length ? promised : `${spelled} | ${promised}`;
}

/** The promises that the branches of an async function return without awaiting them. */
function returnedPromises({ model, mode, moved, start }: Dispatch): ts.Expression[] {
  if (mode !== 'return' || !isAsync(start)) return [];
  return returnsIn(moved)
    .flatMap(({ expression }) => expression ?? [])
    .filter((it) =>
      constituents(model.checker.getTypeAtLocation(it)).some((type) => type.getProperty('then')),
    );
}

function isAsync(node: ts.Node): boolean {
  const scope = enclosingFunction(node);
  return scope !== undefined && hasModifier(scope, ts.ModifierFlags.Async);
}

function generatorCode({ draft, start }: Dispatch, site: Site): string {
  const scope = enclosingFunction(start);
  if (scope?.type && ts.isTypeReferenceNode(scope.type) && scope.type.typeArguments?.[0]) {
    return `Iterable<${copy(draft, [scope.type.typeArguments[0]], site)}>`;
  }
  const result = scope && draft.model.checker.getSignatureFromDeclaration(scope)?.getReturnType();
  return `Iterable<${unionCode(site, result ? typeArgumentsOf(draft.model, result).slice(0, 1) : [])}>`;
}

export const resultOf = cached((dispatch: Dispatch): Result => {
  const { model, mode, start } = dispatch;
  const { checker } = model;
  if (mode === 'effect') return { types: [] };
  if (mode === 'assign') return assignedResult(dispatch);
  if (mode !== 'value') return functionResult(dispatch);
  const { parent } = start;
  if ((ts.isReturnStatement(parent) || ts.isArrowFunction(parent)) && !isAsync(start))
    return functionResult(dispatch);
  const type = checker.getTypeAtLocation(start);
  if (
    ts.isVariableDeclaration(parent) &&
    parent.type &&
    !mayBeAbsent(checker.getTypeFromTypeNode(parent.type))
  ) {
    return { written: parent.type, types: [type] };
  }
  const expected = checker.getContextualType(start as ts.Expression);
  const wide = checker.getBaseTypeOfLiteralType(type);
  const keepsLiterals = expected
    ? isAssignable(model, wide, expected) !== true
    : ts.isVariableDeclaration(parent) && isConst(parent);
  return { types: [keepsLiterals ? type : wide] };
});

function functionResult({ model: { checker }, start }: Dispatch): Result {
  const scope = enclosingFunction(start);
  const signature = scope && checker.getSignatureFromDeclaration(scope);
  if (!signature || ts.isConstructorDeclaration(scope)) return { types: [checker.getVoidType()] };
  const type = signature.getReturnType();
  const written = scope.type && !ts.isTypePredicateNode(scope.type) ? scope.type : undefined;
  if (!isAsync(start)) return { written, types: [type] };
  const isPromise = written && ts.isTypeReferenceNode(written) && written.typeName.getText() === 'Promise';
  return {
    written: isPromise ? only(written.typeArguments) : undefined,
    types: [checker.getAwaitedType(type) ?? type],
  };
}

function assignedResult({ model, assignments, tail }: Dispatch): Result {
  const { checker } = model;
  const values = assignments.map(({ right }) => checker.getTypeAtLocation(right));
  const [{ left } = { left: undefined }] = assignments;
  const declared = left && declaredTypeAt(model, left);
  const keepsUndefined = tail ? [] : [checker.getUndefinedType()];
  if (!declared || isAny(declared))
    return { types: [...values.map((it) => checker.getBaseTypeOfLiteralType(it)), ...keepsUndefined] };
  // After the ladder the compiler knew which of the declared alternatives had been assigned.
  const assigned = constituents(declared).filter((part) =>
    [...values, ...keepsUndefined]
      .flatMap(constituents)
      .some((value) => isAssignable(model, value, part) !== false),
  );
  const declaration = declarationAt(model, left);
  const isWhole = assigned.length === constituents(declared).length;
  return {
    written: isWhole && declaration && !isOptional(declaration) ? annotationOf(declaration) : undefined,
    types: isWhole ? [declared] : assigned,
  };
}

/** Whether no branch can yield `null` or `undefined`, so that these can only mean a missing subject. */
export function alwaysHasResult(dispatch: Dispatch): boolean {
  const { model, mode, steps, moved, assignments, tail } = dispatch;
  const values =
    mode === 'value'
      ? piecesOf(steps).flatMap(({ nodes }) => nodes)
      : mode === 'assign'
        ? assignments.map(({ right }) => right)
        : returnsIn(moved).map(({ expression }) => expression);
  return (
    tail !== undefined &&
    (tail.exits || mode === 'assign') &&
    !isVoid(dispatch) &&
    values.every((it) => it && ts.isExpression(it) && isSurelyPresent(model, it))
  );
}
