import { unique } from '../../collections.js';
import { WALKS_A_LIST } from '../../conventions.js';
import { callsOfMember } from '../../model/calls/callees.js';
import { holderName, inheritedMember, membersOf, ownerOf } from '../../model/family/declarations.js';
import type { Kind } from '../../model/family/kinds.js';
import type { Model } from '../../model/model.js';
import {
  isReadByPosition,
  isUntypedList,
  isUsedAsList,
  readsPosition,
  usesOf,
} from '../../model/names/parameter-uses.js';
import { declarationAt, occurrencesOf } from '../../model/names/symbols.js';
import { lookFor } from '../../model/view/beyond-view.js';
import { isThisOrSuper, lastName, pathOf, unwrap, wrapped } from '../../syntax/expressions.js';
import {
  annotationOf,
  asMethod,
  isMember,
  isOptional,
  keyOf,
  type Method,
  parametersOf,
} from '../../syntax/members.js';
import ts from '../../typescript.js';
import { agreementAmong, isUntypedRest, type Position, positionsOf } from './positions.js';

/** A list of anything on a contract's method. */
export interface Escape {
  readonly contract: Kind;
  readonly method: Method;
  readonly parameter: ts.ParameterDeclaration;
  readonly position: number;
  readonly implementations: readonly Method[];
}

/** The parameters that an implementer has where the contract has its rest. */
export function extrasOf({ position }: Escape, { signature }: Method): ts.ParameterDeclaration[] {
  return parametersOf(signature).slice(position);
}

/** Whether an implementer or the callers use the rest as a list, and no implementer declares fixed parameters for it. */
export function isRealList(escape: Escape): boolean {
  const { model } = escape.contract;
  const extras = [
    escape.method,
    ...(escape.implementations.length > 0 ? escape.implementations : lookAlikesOf(escape)),
  ]
    .filter(({ body }) => body)
    .flatMap((it) => extrasOf(escape, it));
  if (!extras.every((it) => isUntypedRest(model, it))) return false;
  if (extras.some((it) => isUsedAsList(model, it))) return true;
  return !extras.some((it) => isReadByPosition(model, it)) && isPassedLists(escape);
}

/** Whether a call spreads a list into a rest that follows other parameters, or calls pass it different numbers of values. */
function isPassedLists(escape: Escape): boolean {
  const passed =
    escape.position > 0 ? callsOf(escape).map((call) => call.arguments?.slice(escape.position) ?? []) : [];
  return passed.flat().some(ts.isSpreadElement) || unique(passed.map(({ length }) => length)).length > 1;
}

/** Where no class says that it implements a contract: the method in the classes that have all of its members. */
function lookAlikesOf({ contract, method }: Escape): Method[] {
  const { model } = contract;
  const key = keyOf(method.member);
  const keys = [...membersOf(contract)]
    .filter(([, members]) => !members.every(isOptional))
    .map(([name]) => name);
  if (keys.length < 2) return [];
  lookFor(model, key, contract.node);
  return occurrencesOf(model, key).flatMap(({ parent }) => {
    const owner = ts.isMethodDeclaration(parent) ? ownerOf(model, parent) : undefined;
    return owner && keys.every((it) => inheritedMember(owner, it)) ? (asMethod(parent) ?? []) : [];
  });
}

export function callsOf({ contract, method }: Escape): (ts.CallExpression | ts.NewExpression)[] {
  return callsOfMember(contract.model, method.member);
}

/** Whether callers look their receiver up and only hand on what they were given, and so could name no types either. */
export function isCommandBus(escape: Escape): boolean {
  const calls = callsOf(escape);
  return (
    calls.some((call) => looksUpReceiver(escape.contract.model, call)) &&
    calls.every((call) => {
      const spread = listHandedOn(call.arguments?.slice(escape.position) ?? []);
      const source = spread && declarationAt(escape.contract.model, spread);
      // A bus may record the arguments in a field, and replay them later.
      const isHandedOn = source && (ts.isParameter(source) ? source.dotDotDotToken : isMember(source));
      // A caller that casts the method away is fighting the signature, not passing through it.
      const isCastAway =
        ts.isParenthesizedExpression(call.expression) && ts.isAsExpression(call.expression.expression);
      return isHandedOn && !isCastAway;
    })
  );
}

/** The list in `...list`, or in `list[0], list[1], list[2]`, as hot code writes it. */
function listHandedOn(values: readonly ts.Expression[]): ts.Expression | undefined {
  const last = values.at(-1);
  if (last && ts.isSpreadElement(last)) return last.expression;
  const list = last && values.length > 2 && ts.isElementAccessExpression(last) ? last.expression : undefined;
  return list && values.every((it, index) => it.getText() === `${list.getText()}[${index}]`)
    ? list
    : undefined;
}

/** A runner that is handed its receiver, as an argument or in a field, could take that one's parameter types too. */
function looksUpReceiver(model: Model, call: ts.CallExpression | ts.NewExpression): boolean {
  const callee = unwrap(call.expression);
  if (!ts.isPropertyAccessExpression(callee)) return false;
  let receiver = unwrap(callee.expression);
  const holder = ts.isIdentifier(receiver) ? declarationAt(model, receiver) : undefined;
  if (holder && ts.isParameter(holder)) return ts.isCallExpression(holder.parent.parent);
  if (holder && ts.isVariableDeclaration(holder) && holder.initializer) receiver = unwrap(holder.initializer);
  return !isThisOrSuper(receiver) && !(ts.isPropertyAccessExpression(receiver) && pathOf(receiver));
}

/** What an implementer really takes, as written in its signature or in the casts of what it reads. */
export interface Taking {
  readonly who: string;
  readonly parameters: readonly string[];
  /** Whether these are parameters that it declares, and not what it reads from a list. */
  readonly isDeclared: boolean;
}

export function takingsOf(escape: Escape): Taking[] {
  const { model } = escape.contract;
  const takings = escape.implementations.map((method) => {
    const extras = extrasOf(escape, method).slice(0, escape.parameter.dotDotDotToken ? undefined : 1);
    const parameters = extras.flatMap((extra) =>
      isUntypedRest(model, extra) || isUntypedList(model, extra) ? readsOf(model, extra) : describe(extra),
    );
    const isDeclared = !extras.some((it) => isUntypedRest(model, it) || isUntypedList(model, it));
    return { who: holderName(method.member), parameters, isDeclared };
  });
  return takings.filter(({ parameters }) => parameters.length > 0);
}

function describe(parameter: ts.ParameterDeclaration): string {
  const type = annotationOf(parameter)?.getText().replace(/\s+/g, ' ');
  const name = `${parameter.dotDotDotToken ? '...' : ''}${ts.isIdentifier(parameter.name) ? parameter.name.text : '{…}'}`;
  const mark = parameter.questionToken || parameter.initializer ? '?' : '';
  return type ? `${name}${mark}: ${type}` : name + mark;
}

function readsOf(model: Model, list: ts.ParameterDeclaration): string[] {
  const reads = usesOf(model, list)
    .filter(readsPosition)
    .map((use) => {
      const { parent } = wrapped(use);
      if (ts.isVariableDeclaration(parent)) return parent.name.getText().slice(1, -1);
      return (ts.isAsExpression(parent.parent) ? parent.parent : parent).getText();
    });
  return unique(reads.map((read) => read.replace(/\s+/g, ' ').trim()));
}

/** The functions that take a contract's extra arguments: its implementers, and its own code if it has any. */
export function takersOf({ method, implementations }: Escape): Method[] {
  return method.body ? [...implementations, method] : [...implementations];
}

/** What the implementers take at each position, if they agree. */
export function agreedPositions(escape: Escape): Position[][] | undefined {
  const { model } = escape.contract;
  const lists = takersOf(escape).map((method) => positionsOf(model, extrasOf(escape, method)));
  return escape.parameter.dotDotDotToken && agreementAmong(model, lists);
}

/** A loop that replays recorded arguments does not count, since it has nothing that a constructor could take. */
export function isCalledInLoop(escape: Escape): boolean {
  return callsOf(escape).some((call) => isInLoop(call) && !call.arguments?.some(ts.isSpreadElement));
}

function isInLoop(call: ts.Node): boolean {
  const around = ts.findAncestor(
    call,
    (node) => ts.isIterationStatement(node, false) || ts.isFunctionLike(node),
  );
  if (!around || !ts.isFunctionLike(around)) return around !== undefined;
  return (
    ts.isCallExpression(around.parent) && WALKS_A_LIST.test(lastName(around.parent.expression)?.text ?? '')
  );
}
