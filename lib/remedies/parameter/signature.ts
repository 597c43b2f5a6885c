import { type NonEmpty, only } from '../../collections.js';
import { copy } from '../../edit/copy.js';
import type { Draft } from '../../edit/draft.js';
import { freshName, isUsedIn, variableFor } from '../../edit/fresh-names.js';
import { refuse } from '../../edit/refusal.js';
import { typeCode } from '../../edit/type-text.js';
import { type Call, describeCaller } from '../../model/calls/callees.js';
import { usesOfFunction } from '../../model/flow/slots.js';
import type { Model } from '../../model/model.js';
import { isVisibleOutside } from '../../model/names/audience.js';
import { isReadByPosition, usesOf } from '../../model/names/parameter-uses.js';
import { isAssignable, mayBeAbsent } from '../../model/names/types.js';
import {
  agreementAmong,
  isUntypedRest,
  type Position,
  positionsOf,
  type Read,
  typedNodesOf,
} from '../../smells/parameter/positions.js';
import { nameOf } from '../../smells/parameter/variadic-candidates.js';
import {
  agreedPositions,
  callsOf,
  type Escape,
  extrasOf,
  takersOf,
} from '../../smells/parameter/variadic-use.js';
import { spanOf } from '../../syntax/comments.js';
import { callOf } from '../../syntax/expressions.js';
import { bodyOf, isMember, isOmittable, keyOf, parametersOf } from '../../syntax/members.js';
import { isJavaScript } from '../../syntax/walk.js';
import ts from '../../typescript.js';
import { code, codeList } from '../../words.js';
import { requireAllUsers } from '../limits.js';

/** Replaces each of a contract's untyped rests with the parameters that its implementers agree on. */
export function toSignature(draft: Draft, escapes: NonEmpty<Escape>): string {
  const [{ contract }] = escapes;
  let rewritesCode = false;
  for (const escape of escapes) {
    const readsIt = isReadByPosition(draft.model, escape.parameter);
    requireRetypeable(draft, escape, readsIt);
    const columns = agreedPositions(escape);
    if (!columns)
      refuse(
        'signatures-differ',
        'The implementers do not agree on what they take.',
        ...escape.implementations.map(({ member }) => member),
      );
    const parameters = newParameters(draft, columns, callsOf(escape), escape.position);
    if (!readsIt) declareParameters(draft, escape.parameter, parameters, []);
    for (const method of takersOf(escape)) {
      const extras = extrasOf(escape, method);
      const rest = extras.at(-1);
      if (!rest || !isUntypedRest(draft.model, rest) || !isReadByPosition(draft.model, rest)) continue;
      const own = positionsOf(draft.model, [rest]) ?? [];
      const end = rest === escape.parameter ? undefined : extras.length - 1 + own.length;
      declareParameters(draft, rest, parameters.slice(extras.length - 1, end), own);
      rewritesCode = true;
    }
  }
  const isHidden =
    draft.options.closedWorld === true ||
    !escapes.some(({ method }) => isVisibleOutside(contract, keyOf(method.member)));
  draft.isInvisible = isHidden && !rewritesCode;
  return `Declare the parameters of ${codeList(escapes.map(({ method }) => `${contract.name}.${keyOf(method.member)}`))}`;
}

/** The same for a function that reads its own rest by position. */
export function toPlainSignature(draft: Draft, rest: ts.ParameterDeclaration): string {
  const { model } = draft;
  if (isJavaScript(rest))
    refuse('not-applicable', 'The types are in JSDoc, which this remedy does not rewrite.', rest);
  const own = positionsOf(model, [rest]);
  const columns = agreementAmong(model, [own]);
  if (!own || !columns)
    refuse(
      'signatures-differ',
      `${code(rest.name.getText())} is used as a whole, or what is read from it has no one type.`,
      rest,
    );
  const calls = usesOfFunction(model, rest.parent).flatMap((use) => callOf(use) ?? []);
  declareParameters(
    draft,
    rest,
    newParameters(draft, columns, calls, parametersOf(rest.parent).indexOf(rest)),
    own,
  );
  return `Declare the parameters of ${code(nameOf(rest.parent) ?? 'the function')}`;
}

interface NewParameter {
  readonly name: string;
  readonly typed: ts.Node;
  readonly isOptional: boolean;
  readonly isRest: boolean;
}

/** A parameter is optional if a call leaves it out, or if all that take it can do without. So are all after it. */
function newParameters(
  draft: Draft,
  columns: readonly Position[][],
  calls: readonly Call[],
  offset: number,
): NewParameter[] {
  const { model } = draft;
  const parameters: NewParameter[] = [];
  for (const [index, column] of columns.entries()) {
    const [typed] = column.flatMap(typedNodesOf) as [ts.Node];
    const declared = column.find((it) => it.declared)?.declared;
    const variable = column.flatMap(({ reads }) => reads).find((it) => it.variable)?.variable;
    const typeName = ts.isTypeReferenceNode(typed)
      ? variableFor(typed.typeName.getText())
      : `argument${index + 1}`;
    const isRest = declared?.dotDotDotToken !== undefined;
    const shortCalls = calls.filter((call) => (call.arguments?.length ?? 0) <= offset + index);
    const isSpared = columns
      .slice(index)
      .flat()
      .every((it) => canDoWithout(model, it));
    const isOptional = !isRest && (shortCalls.length > 0 || isSpared);
    parameters.push({
      name: declared ? labelOf(declared, index) : (variable?.name.getText() ?? typeName),
      typed,
      isOptional,
      isRest,
    });
    const [short] = shortCalls;
    if (short && !isRest && !column.every((it) => canDoWithout(model, it)))
      draft.doubt(
        'signatures-differ',
        `${describeCaller(short)} leaves out ${code(parameters[index]?.name ?? '')}, which some code needs. To make it optional would hide that.`,
        ...shortCalls,
      );
  }
  const misfits = calls.filter((call) => !fitsAll(model, call.arguments?.slice(offset) ?? [], parameters));
  if (misfits.length > 0)
    refuse('signatures-differ', 'Some calls do not pass what the implementers take.', ...misfits);
  return parameters;
}

function canDoWithout(model: Model, { declared, reads }: Position): boolean {
  const allowsAbsence = ({ type }: Read): boolean =>
    !type || mayBeAbsent(model.checker.getTypeFromTypeNode(type));
  return declared
    ? isOmittable(declared) || declared.dotDotDotToken !== undefined
    : reads.every(allowsAbsence);
}

function fitsAll(
  model: Model,
  passed: readonly ts.Expression[],
  parameters: readonly NewParameter[],
): boolean {
  const { checker } = model;
  return passed.every((argument, index) => {
    const parameter = parameters[index] ?? parameters.find(({ isRest }) => isRest);
    const declared = parameter && checker.getTypeAtLocation(parameter.typed);
    const expected = parameter?.isRest ? declared?.getNumberIndexType() : declared;
    // A literal only gets its proper type once there is a parameter to take it from.
    const isLiteral = ts.isObjectLiteralExpression(argument) || ts.isArrayLiteralExpression(argument);
    if (!expected || ts.isSpreadElement(argument)) return false;
    return (
      isLiteral ||
      isAssignable(model, checker.getTypeAtLocation(argument).getNonNullableType(), expected) === true
    );
  });
}

/** Puts parameters in the place of a rest, and their names in the place of its reads. */
function declareParameters(
  draft: Draft,
  rest: ts.ParameterDeclaration,
  parameters: readonly NewParameter[],
  own: readonly Position[],
): void {
  const { parent: signature } = rest;
  const target = draft.in(rest);
  const site = { draft, at: signature };
  const names: string[] = [];
  const emptied = new Set<ts.Node>();
  const list = parameters.map(({ name: wish, typed, isOptional, isRest }, index) => {
    const reads = own[index]?.reads ?? [];
    // A variable at the top of the function can become the parameter itself.
    const variable = only(reads)?.variable;
    const statement = variable && ts.findAncestor(variable, ts.isVariableStatement);
    const becomesIt =
      variable &&
      statement?.parent === bodyOf(signature) &&
      statement?.declarationList.declarations.length === 1;
    const isUnread = own.length > 0 && reads.length === 0;
    const name = becomesIt
      ? variable.name.getText()
      : freshName(
          [isUnread ? `_${wish}` : wish],
          (it) => names.includes(it) || (isUsedIn(signature, it) && it !== rest.name.getText()),
        );
    names.push(name);
    if (becomesIt) emptied.add(statement);
    for (const { node } of becomesIt ? [] : reads) {
      if (ts.isBindingElement(node))
        refuse('not-applicable', 'The rest is taken apart inside a block, or more than once.', node);
      target.replace(node, name);
    }
    const isLenient =
      own.length === 0 ||
      !isMember(signature) ||
      own.slice(index).every((it) => canDoWithout(draft.model, it));
    const mark = isOptional && isLenient ? '?' : '';
    const type = ts.isTypeNode(typed)
      ? copy(draft, [typed], site)
      : typeCode(site, draft.model.checker.getTypeAtLocation(typed));
    return `${isRest ? '...' : ''}${name}${mark}: ${mark ? type.replace(/ \| undefined$/, '') : type}`;
  });
  for (const statement of emptied) target.delete(spanOf(statement));
  target.replace(rest, list.join(', '));
}

/** `mayRead` is for a remedy that also rewrites the contract's own reads of its rest. */
export function requireRetypeable(draft: Draft, { parameter, contract }: Escape, mayRead = false): void {
  if (isJavaScript(parameter))
    refuse('not-applicable', 'The types are in JSDoc, which this remedy does not rewrite.', parameter);
  if (!parameter.dotDotDotToken)
    refuse('not-applicable', 'The parameter is an array, and every caller builds one.', parameter);
  requireAllUsers(draft, contract);
  const [use] = mayRead ? [] : usesOf(draft.model, parameter);
  if (use) refuse('still-used', `${code(contract.name)} itself uses ${code(use.text)}.`, use);
}

export function labelOf({ name }: ts.ParameterDeclaration, index: number): string {
  return ts.isIdentifier(name) ? name.text.replace(/^_+(?=\D)/, '') : `argument${index + 1}`;
}
