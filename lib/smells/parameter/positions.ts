import type { Model } from '../../model/model.js';
import { isReadByPosition, isUntypedList, usesOf } from '../../model/names/parameter-uses.js';
import { isAssignable } from '../../model/names/types.js';
import { isWritten, wrapped } from '../../syntax/expressions.js';
import { annotationOf } from '../../syntax/members.js';
import ts from '../../typescript.js';

/** What a function takes at one position: a parameter that it declares, or what it reads out of an untyped rest. */
export interface Position {
  readonly declared?: ts.ParameterDeclaration;
  readonly reads: readonly Read[];
}

export interface Read {
  /** `args[0]` with the casts around it, or the element of a pattern. */
  readonly node: ts.Node;
  readonly type: ts.TypeNode | undefined;
  /** The variable that holds nothing but the value. */
  readonly variable: ts.VariableDeclaration | ts.BindingElement | undefined;
}

/** Returns undefined if an untyped rest among the parameters is also used as a whole. A position that is skipped has no reads. */
export function positionsOf(
  model: Model,
  parameters: readonly ts.ParameterDeclaration[],
): Position[] | undefined {
  const rest = parameters.find((it) => isUntypedRest(model, it));
  const declared = parameters.filter((it) => it !== rest).map((it) => ({ declared: it, reads: [] }));
  if (!rest || !isReadByPosition(model, rest)) return declared;
  const found = ts.isArrayBindingPattern(rest.name)
    ? [readsIn(rest.name, undefined)]
    : usesOf(model, rest).map(readsAt);
  if (found.includes(undefined)) return undefined;
  const reads = found.flatMap((it) => it ?? []);
  const length = Math.max(...reads.map(({ index }) => index + 1));
  return [
    ...declared,
    ...Array.from({ length }, (_, at) => ({ reads: reads.filter(({ index }) => index === at) })),
  ];
}

function readsAt(use: ts.Identifier): (Read & { index: number })[] | undefined {
  const list = wrapped(use);
  const { parent } = list;
  if (
    ts.isElementAccessExpression(parent) &&
    ts.isNumericLiteral(parent.argumentExpression) &&
    !isWritten(parent)
  ) {
    const node = wrapped(parent);
    const variable =
      ts.isVariableDeclaration(node.parent) && ts.isIdentifier(node.parent.name) ? node.parent : undefined;
    return [
      {
        index: Number(parent.argumentExpression.text),
        node,
        variable,
        type: variable?.type ?? castTypeOf(node),
      },
    ];
  }
  if (!ts.isVariableDeclaration(parent) || !ts.isArrayBindingPattern(parent.name)) return undefined;
  return readsIn(parent.name, parent.type ?? castTypeOf(list));
}

function readsIn(
  pattern: ts.ArrayBindingPattern,
  tuple: ts.TypeNode | undefined,
): (Read & { index: number })[] | undefined {
  const types: readonly ts.TypeNode[] = tuple && ts.isTupleTypeNode(tuple) ? tuple.elements : [];
  const elements = pattern.elements.filter(ts.isBindingElement);
  if (elements.some((it) => it.dotDotDotToken ?? !ts.isIdentifier(it.name))) return undefined;
  return elements.map((element) => {
    const index = element.parent.elements.findIndex((it) => it === element);
    const type = types[index];
    const isWrapped = type && (ts.isNamedTupleMember(type) || ts.isOptionalTypeNode(type));
    return { index, node: element, variable: element, type: isWrapped ? type.type : type };
  });
}

function castTypeOf(node: ts.Node): ts.TypeNode | undefined {
  if (ts.isParenthesizedExpression(node) || ts.isNonNullExpression(node)) return castTypeOf(node.expression);
  return ts.isAssertionExpression(node) ? node.type : undefined;
}

/** The node that says a position's type: an annotation, a cast's type, or a parameter with a default. */
export function typedNodesOf({ declared, reads }: Position): ts.Node[] {
  const nodes = declared ? [declared.type ?? declared] : reads.flatMap(({ type }) => type ?? []);
  return nodes.filter(({ kind }) => kind !== ts.SyntaxKind.AnyKeyword);
}

/** What each of several functions takes at each position, if those that say its type agree. One may take fewer than another. */
export function agreementAmong(
  model: Model,
  lists: readonly (readonly Position[] | undefined)[],
): Position[][] | undefined {
  const known = lists.filter((it) => it !== undefined);
  const length = Math.max(0, ...known.map((it) => it.length));
  const columns = Array.from({ length }, (_, index) => known.flatMap((it) => it[index] ?? []));
  const agrees = (column: readonly Position[]): boolean => {
    const [first, ...others] = column.flatMap(typedNodesOf);
    const rests = column.filter(({ declared }) => declared?.dotDotDotToken);
    return (
      others.every((it) => first && isSameType(model, first, it)) && [0, column.length].includes(rests.length)
    );
  };
  return known.length === lists.length && columns.every(agrees) ? columns : undefined;
}

function isSameType(model: Model, a: ts.Node, b: ts.Node): boolean {
  const [typeA, typeB] = [a, b].map((it) => model.checker.getTypeAtLocation(it).getNonNullableType()) as [
    ts.Type,
    ts.Type,
  ];
  // Two object or function types that are written alike are still two types to the compiler.
  const isWrittenAlike = a.getText() === b.getText();
  return (
    typeA === typeB ||
    (isWrittenAlike && !!isAssignable(model, typeA, typeB) && !!isAssignable(model, typeB, typeA))
  );
}

export function isUntypedRest(model: Model, parameter: ts.ParameterDeclaration): boolean {
  return (
    parameter.dotDotDotToken !== undefined && (!annotationOf(parameter) || isUntypedList(model, parameter))
  );
}
