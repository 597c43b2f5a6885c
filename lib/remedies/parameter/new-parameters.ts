import { only, unique } from '../../collections.js';
import type { Draft } from '../../edit/draft.js';
import { variableFor } from '../../edit/fresh-names.js';
import { refuse } from '../../edit/refusal.js';
import { type Call, describeCaller } from '../../model/calls/callees.js';
import type { Model } from '../../model/model.js';
import { isAssignable, isTop, mayBeAbsent } from '../../model/names/types.js';
import { type Position, type Read, typedNodesOf } from '../../smells/parameter/positions.js';
import { isNullish, lastName } from '../../syntax/expressions.js';
import { isOmittable } from '../../syntax/members.js';
import ts from '../../typescript.js';
import { code } from '../../words.js';

export interface NewParameter {
  readonly name: string;
  readonly type: ts.Type;
  /** Where some code spells the type out. Missing if it is inferred, from a default or from the calls. */
  readonly written: ts.TypeNode | undefined;
  readonly isOptional: boolean;
  readonly isRest: boolean;
}

/**
 * The parameters that stand for a rest: what the functions take, and else what the calls pass.
 * One is optional if a call leaves it out, or if all that take it can do without. So are all after it.
 */
export function newParameters(
  draft: Draft,
  columns: readonly Position[][],
  calls: readonly Call[],
  offset: number,
): NewParameter[] {
  const { model } = draft;
  const argumentsOf = (call: Call): ts.Expression[] => call.arguments?.slice(offset) ?? [];
  const endsInRest = columns.at(-1)?.some(({ declared }) => declared?.dotDotDotToken) === true;
  const passedCounts = endsInRest ? [] : calls.map((call) => argumentsOf(call).length);
  const parameters = Array.from({ length: Math.max(columns.length, ...passedCounts) }, (_, index) => {
    const column = columns[index] ?? [];
    const passed = calls.flatMap((call) => argumentsOf(call)[index] ?? []);
    const isRest = endsInRest && index === columns.length - 1;
    const shortCalls = calls.filter((call) => argumentsOf(call).length <= index);
    const later = columns.slice(index).flat();
    const isSpared = later.length > 0 && later.every((it) => canDoWithout(model, it));
    const typing = typingOf(model, column, passed, index);
    const name = nameFor(column, passed, typing.type) ?? `argument${index + 1}`;
    const [short] = shortCalls;
    if (short && !isRest && !column.every((it) => canDoWithout(model, it)))
      draft.doubt(
        'signatures-differ',
        `${describeCaller(short)} leaves out ${code(name)}, which some code needs. To make it optional would hide that.`,
        ...shortCalls,
      );
    return { name, ...typing, isOptional: !isRest && (shortCalls.length > 0 || isSpared), isRest };
  });
  const misfits = calls.filter((call) => !fitsAll(model, argumentsOf(call), parameters));
  draft.leave('signatures-differ', 'Some calls do not pass what the implementers take.', ...misfits);
  return parameters;
}

function typingOf(
  model: Model,
  column: readonly Position[],
  passed: readonly ts.Expression[],
  index: number,
): Pick<NewParameter, 'type' | 'written'> {
  const { checker } = model;
  const [typed] = column.flatMap(typedNodesOf);
  if (typed)
    return { type: checker.getTypeAtLocation(typed), written: ts.isTypeNode(typed) ? typed : undefined };
  const defaults = column.flatMap(({ reads }) => reads.flatMap((it) => defaultOf(it) ?? []));
  const values = [...passed, ...defaults].filter((it) => !isNullish(it));
  const types = unique(
    values.map((it) =>
      checker.getWidenedType(checker.getBaseTypeOfLiteralType(checker.getTypeAtLocation(it))),
    ),
  ).filter((it) => !isTop(it));
  const type = types.find((wide) => types.every((it) => isAssignable(model, it, wide)));
  if (!type || values.some(ts.isSpreadElement))
    refuse(
      'signatures-differ',
      types.length > 1
        ? `The calls pass values of different types as extra argument ${index + 1}, and no code says which is meant.`
        : `Neither a cast nor a call says what type extra argument ${index + 1} has.`,
      ...values,
      ...column.flatMap(({ reads }) => reads.map(({ node }) => node)),
    );
  return { type, written: undefined };
}

export function defaultOf({ node }: Read): ts.Expression | undefined {
  return ts.isBindingElement(node) ? node.initializer : undefined;
}

function nameFor(
  column: readonly Position[],
  passed: readonly ts.Expression[],
  type: ts.Type,
): string | undefined {
  const declared = column.find((it) => it.declared)?.declared;
  if (declared) return ts.isIdentifier(declared.name) ? labelOf(declared, 0) : undefined;
  const variable = column.flatMap(({ reads }) => reads).find((it) => it.variable)?.variable;
  const given = only(unique(passed.map((it) => lastName(it)?.text)));
  const typeName = (type.aliasSymbol ?? type.getSymbol())?.name;
  const isTelling = typeName !== undefined && !typeName.startsWith('__') && typeName !== 'Array';
  return variable?.name.getText() ?? (isTelling ? variableFor(typeName) : given);
}

export function canDoWithout(model: Model, { declared, reads }: Position): boolean {
  const allowsAbsence = (read: Read): boolean =>
    !read.type || defaultOf(read) !== undefined || mayBeAbsent(model.checker.getTypeFromTypeNode(read.type));
  return declared
    ? isOmittable(declared) || declared.dotDotDotToken !== undefined
    : reads.every(allowsAbsence);
}

function fitsAll(
  model: Model,
  passed: readonly ts.Expression[],
  parameters: readonly NewParameter[],
): boolean {
  return passed.every((argument, index) => {
    const parameter = parameters[index] ?? parameters.find(({ isRest }) => isRest);
    const expected = parameter?.isRest ? parameter.type.getNumberIndexType() : parameter?.type;
    // A literal only gets its proper type once there is a parameter to take it from.
    const isLiteral = ts.isObjectLiteralExpression(argument) || ts.isArrayLiteralExpression(argument);
    if (!expected || ts.isSpreadElement(argument)) return false;
    const type = model.checker.getTypeAtLocation(argument).getNonNullableType();
    return isLiteral || isAssignable(model, type, expected) === true;
  });
}

export function labelOf({ name }: ts.ParameterDeclaration, index: number): string {
  return ts.isIdentifier(name) ? name.text.replace(/^_+(?=\D)/, '') : `argument${index + 1}`;
}
