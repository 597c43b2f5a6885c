import { groupBy, groupsOf, only, reachable, unique } from '../../../collections.js';
import { freshName, isUsedIn, variableFor } from '../../../edit/fresh-names.js';
import { refuse } from '../../../edit/refusal.js';
import { kindOfNode } from '../../../model/family/kinds.js';
import { declarationAt, localSymbolAt, referencesTo } from '../../../model/names/symbols.js';
import { declaredTypeAt, isAssignable } from '../../../model/names/types.js';
import { enclosingFunction, siblingsOf, thisOwner } from '../../../syntax/control-flow.js';
import {
  callOf,
  effectsIn,
  isReference,
  isThis,
  isWritten,
  memberReadOn,
} from '../../../syntax/expressions.js';
import { hasModifier, isPrivate, isStatic } from '../../../syntax/members.js';
import { contains, findAll, isWithin } from '../../../syntax/walk.js';
import ts from '../../../typescript.js';
import { code } from '../../../words.js';
import type { Dispatch } from './dispatch.js';
import { resultOf } from './result.js';
import { requireUnchanged } from './stability.js';
import { cleansUpAfter } from './timing.js';

// What a method needs from the function that its code came from.

/** A variable of the caller, or its `this`, that the branches take with them. */
export interface Parameter {
  readonly name: string;
  readonly argument: string;
  readonly declaration: ts.Node;
  readonly uses: readonly ts.Node[];
  readonly written: ts.TypeNode | undefined;
  readonly type: ts.Type;
  /** Whether the branches assign to it, so that the method must hand it back. */
  readonly isAssigned?: boolean;
}

/** The nodes of the branches that are neither the subject nor the variable that the result goes to. */
function outsideSubject<Found extends ts.Node>(
  dispatch: Dispatch,
  matches: (node: ts.Node) => node is Found,
): Found[] {
  const skipped = new Set<ts.Node>([
    ...dispatch.subjectUses,
    ...dispatch.assignments.map(({ left }) => left),
  ]);
  return findAll(dispatch.moved, matches, (node) => skipped.has(node)).filter((node) => !skipped.has(node));
}

/** The caller's `this`, or the fields that the branches read of it, where it hides one of them from other classes. */
export function callerParameters(dispatch: Dispatch): Parameter[] {
  const { model, start } = dispatch;
  const scope = thisOwner(start);
  const uses = outsideSubject(dispatch, (node): node is ts.Expression => isThis(node)).filter(
    (use) => thisOwner(use) === scope,
  );
  const [first] = uses;
  if (!first) return [];
  const owner = scope && !isStatic(scope) ? kindOfNode(model, scope.parent) : undefined;
  if (!owner) refuse('needs-caller', 'A branch uses a `this` that is no instance of a class.', first);
  const fields = fieldParameters(dispatch, uses);
  if (fields) return fields;
  const name = freshName([variableFor(owner.name), 'caller'], (it) => isUsedIn(scope ?? start, it));
  return [
    {
      name,
      argument: 'this',
      declaration: first,
      uses,
      written: undefined,
      type: model.checker.getDeclaredTypeOfSymbol(owner.symbol),
    },
  ];
}

const MOST_FIELDS_PASSED = 3;

function fieldParameters(dispatch: Dispatch, uses: readonly ts.Expression[]): Parameter[] | undefined {
  const { model, start } = dispatch;
  const reads = uses.flatMap((it) => memberReadOn(it) ?? []).filter((it) => !isWritten(it) && !callOf(it));
  const groups = groupsOf(reads, (it) => declarationAt(model, it));
  const fields = groups
    .flatMap(([first]) => declarationAt(model, first) ?? [])
    .filter((it) => ts.isPropertyDeclaration(it) || ts.isParameter(it));
  const isHidden = (it: ts.Node): boolean => isPrivate(it) || hasModifier(it, ts.ModifierFlags.Protected);
  const areAllFields = reads.length === uses.length && fields.length === groups.length;
  if (!areAllFields || fields.length > MOST_FIELDS_PASSED || !fields.some(isHidden)) return undefined;
  const names: string[] = [];
  return groups.map((group) => {
    const [first] = group;
    requireUnchanged(dispatch, first, group);
    const isTaken = (it: string): boolean => names.includes(it) || isUsedIn(thisOwner(start) ?? start, it);
    const name = freshName([first.name.text.replace(/^[#_]+/, '')], isTaken);
    names.push(name);
    const type = declaredTypeAt(model, first);
    return { name, argument: first.getText(), declaration: first, uses: group, written: undefined, type };
  });
}

export function localParameters(dispatch: Dispatch): Parameter[] {
  const { model, moved, start } = dispatch;
  const byDeclaration = groupBy(
    outsideSubject(dispatch, isReference),
    (use) => localSymbolAt(model, use)?.valueDeclaration,
  );
  return [...byDeclaration]
    .flatMap(([declaration, uses]) => {
      const isLocal =
        declaration?.getSourceFile() === start.getSourceFile() &&
        !isWithin(moved, declaration) &&
        isInsideBlock(declaration);
      return isLocal
        ? parameterFor(
            dispatch,
            declaration,
            uses.sort((a, b) => a.pos - b.pos),
          )
        : [];
    })
    .sort((a, b) => a.declaration.pos - b.declaration.pos);
}

/** A variable that lives in a function, a block or a loop, and not at the top of its module or namespace. */
function isInsideBlock(declaration: ts.Node): boolean {
  if (ts.isClassLike(declaration) || ts.isEnumDeclaration(declaration)) return false;
  return !!ts.findAncestor(
    declaration.parent,
    (it) =>
      ts.isFunctionLike(it) || ts.isBlock(it) || ts.isIterationStatement(it, false) || ts.isCaseBlock(it),
  );
}

function parameterFor(
  dispatch: Dispatch,
  declaration: ts.Declaration,
  uses: readonly ts.Identifier[],
): Parameter {
  const { model, start } = dispatch;
  const { checker } = model;
  const [first] = uses as [ts.Identifier];
  const write = uses.find(isWritten);
  if (write && !mayHandBack(dispatch, declaration))
    refuse('needs-caller', `A branch assigns to the caller's ${code(write.text)}.`, write);
  if (mayHaveNoValue(declaration, start)) {
    refuse('needs-caller', `${code(first.text)} may have no value yet where the ladder starts.`, first);
  }
  requireUnchanged(dispatch, first, uses);
  const actual = write ? declaredTypeAt(model, first) : checker.getTypeAtLocation(first);
  const written =
    ts.isVariableDeclaration(declaration) || ts.isParameter(declaration) ? declaration.type : undefined;
  const isAsWritten = written && checker.getTypeFromTypeNode(written) === actual;
  const wide = actual.isLiteral() ? checker.getBaseTypeOfLiteralType(actual) : actual;
  const acceptsWide = (use: ts.Expression): boolean =>
    isAssignable(model, wide, checker.getContextualType(use) ?? wide) === true;
  // New code does not repeat `any`, where every use says what it expects.
  const hasAny = (type: ts.Type): boolean => /\bany\b/.test(checker.typeToString(type));
  const expected = hasAny(actual)
    ? only(unique(uses.map((use) => checker.getContextualType(use))))
    : undefined;
  const named = {
    name: first.text,
    argument: first.text,
    declaration,
    uses,
    isAssigned: write !== undefined,
  };
  if (expected && !write) return { ...named, written: undefined, type: expected };
  return {
    ...named,
    written: isAsWritten ? written : undefined,
    type: uses.every(acceptsWide) ? wide : actual,
  };
}

/** Whether a variable can go in as an argument and come back as the result. Nothing may see it in between. */
function mayHandBack({ model, mode, start, awaits, yields }: Dispatch, declaration: ts.Declaration): boolean {
  const scope = enclosingFunction(start);
  return (
    mode === 'effect' &&
    !awaits &&
    !yields &&
    !cleansUpAfter(start) &&
    [declaration, ...referencesTo(model, declaration)].every((it) => enclosingFunction(it) === scope)
  );
}

/** The caller's type parameters that the method's signature or body mentions. */
export function typeParametersIn(
  dispatch: Dispatch,
  parameters: readonly Parameter[],
): ts.TypeParameterDeclaration[] {
  const { model, start, moved } = dispatch;
  const inScope: ts.TypeParameterDeclaration[] = [];
  for (let node = start; !ts.isSourceFile(node); node = node.parent) {
    if (ts.isFunctionLike(node) || ts.isClassLike(node)) inScope.unshift(...(node.typeParameters ?? []));
  }
  if (inScope.length === 0) return [];
  const types = [...parameters.map(({ type }) => type), ...resultOf(dispatch).types];
  const texts = [
    ...types.map((type) => model.checker.typeToString(type, undefined, ts.TypeFormatFlags.NoTruncation)),
    ...findAll(moved, ts.isTypeReferenceNode).map((it) => it.getText()),
  ];
  const mentionedIn = (text: string): ts.TypeParameterDeclaration[] =>
    inScope.filter(({ name }) => text.split(/[^\p{ID_Continue}$]+/u).includes(name.text));
  const needed = reachable(texts.flatMap(mentionedIn), (it) => mentionedIn(it.getText()));
  return inScope.filter((it) => needed.has(it));
}

/** A method's arguments are read for every class. A hoisted function can be called before a variable above it is set. */
function mayHaveNoValue(declaration: ts.Declaration, start: ts.Node): boolean {
  if (ts.isFunctionLike(declaration) || ts.findAncestor(declaration, ts.isParameter)) return false;
  if (declaration.end > start.pos) return true;
  const hoisted = ts.findAncestor(start, (it) =>
    contains(it, declaration) ? 'quit' : ts.isFunctionDeclaration(it),
  );
  const scope = hoisted && ts.findAncestor(declaration, ts.isStatement);
  return scope !== undefined && effectsIn(siblingsOf(scope).filter(({ pos }) => pos <= scope.pos)).length > 0;
}
