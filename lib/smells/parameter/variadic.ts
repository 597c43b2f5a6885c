import { groupBy, isNonEmpty, type NonEmpty } from '../../collections.js';
import { CALLBACK_PROPERTY, LOGGING_OR_EVENT, WALKS_A_LIST } from '../../model/conventions.js';
import type { Kind } from '../../model/kinds.js';
import type { Model } from '../../model/model.js';
import { isReadByPosition, isUntypedList, usesOf } from '../../model/parameter-uses.js';
import { isInDouble, membersOf, ownerOf, promisesOf, realImplementationsOf } from '../../model/promises.js';
import { hasTag } from '../../syntax/comments.js';
import { bodyOf, isPrivate, isStatic, keyOf, type Method, parametersOf } from '../../syntax/members.js';
import ts from '../../typescript.js';
import { matchesAny } from '../../words.js';
import type { Finding, Smell } from '../smell.js';
import { candidatesIn, methodWith, nameOf } from './variadic-candidates.js';
import { adviceFor, type Escape, isCommandBus, isPassThrough, type VariadicAdvice } from './variadic-use.js';

export interface VariadicOptions {
  readonly allow: readonly string[];
}

export interface VariadicFinding extends Finding {
  readonly parameter: ts.ParameterDeclaration;
  readonly name: string;
  /** Missing for a plain function that reads its rest by position. */
  readonly onContract?: {
    readonly contract: Kind;
    /** All of the contract's escapes; the finding stands at the first. */
    readonly escapes: NonEmpty<Escape>;
    readonly advice: VariadicAdvice;
  };
}

export function variadicEscapes({ allow }: VariadicOptions): Smell<VariadicFinding> {
  const isAllowed = ({ parent }: ts.ParameterDeclaration): boolean => {
    const name = nameOf(parent) ?? '';
    return LOGGING_OR_EVENT.test(name) || matchesAny(name, allow);
  };
  return {
    mayBeIn: (file) => candidatesIn(file).some((parameter) => !isAllowed(parameter)),
    findIn(model, file) {
      const parameters = candidatesIn(file).filter((it) => !isAllowed(it) && isUntypedList(model, it));
      const escapes = parameters.flatMap((parameter) => escapeAt(model, parameter) ?? []);
      const onContracts = [...groupBy(escapes, (it) => it.contract)].flatMap(([contract, found]) => {
        if (!isNonEmpty(found)) return [];
        const [{ parameter, method }] = found;
        const onContract = { contract, escapes: found, advice: adviceFor(found[0]) };
        return { at: parameter, parameter, name: keyOf(method.member), onContract };
      });
      const elsewhere = parameters
        .filter(
          (parameter) =>
            !escapes.some((it) => it.parameter === parameter) && isPositionalRest(model, parameter),
        )
        .map((parameter) => ({ at: parameter, parameter, name: nameOf(parameter.parent) ?? 'default' }));
      return [...onContracts, ...elsewhere];
    },
  };
}

function escapeAt(model: Model, parameter: ts.ParameterDeclaration): Escape | undefined {
  const method = methodWith(parameter);
  const contract = method && ownerOf(model, method.member);
  if (!method || !contract || !isContractMethod(contract, method)) return undefined;
  const { member, signature } = method;
  const position = parametersOf(signature).indexOf(parameter);
  const implementations = realImplementationsOf(contract, keyOf(member));
  if (method.body && implementations.length === 0) return undefined;
  const escape = { contract, method, parameter, position, implementations };
  if (!parameter.dotDotDotToken) {
    const lists = implementations.flatMap((it) => parametersOf(it.signature)[position] ?? []);
    return lists.some((list) => isUsedAsTuple(model, list)) ? escape : undefined;
  }
  return isPassThrough(escape) || isCommandBus(escape) ? undefined : escape;
}

/** A list whose head is peeked at while the whole is looped over or measured is still a list. */
function isUsedAsTuple(model: Model, list: ts.ParameterDeclaration): boolean {
  const isWalked = usesOf(model, list).some(
    ({ parent }) =>
      ts.isForOfStatement(parent) ||
      (ts.isPropertyAccessExpression(parent) && WALKS_A_LIST.test(parent.name.text)) ||
      (ts.isElementAccessExpression(parent) && !ts.isNumericLiteral(parent.argumentExpression)),
  );
  return isReadByPosition(model, list) && !isWalked;
}

function isContractMethod(contract: Kind, { member, signature, body }: Method): boolean {
  const { model } = contract;
  const key = keyOf(member);
  if (isStatic(member) || isPrivate(member) || isInDouble(model, member) || hasTag(member, 'deprecated'))
    return false;
  if (membersOf(contract).get(key)?.length !== 1 || promisesOf(model, member).length > 0) return false;
  if (signature === (member as ts.Node) || body) return true;
  const isPlainField =
    ts.isPropertyDeclaration(member) && !member.modifiers?.some((it) => it.getText() === 'abstract');
  return !isPlainField && !CALLBACK_PROPERTY.test(key);
}

function isPositionalRest(model: Model, parameter: ts.ParameterDeclaration): boolean {
  const signature = parameter.parent;
  if (!parameter.dotDotDotToken || !bodyOf(signature) || !isReadByPosition(model, parameter)) return false;
  const method = methodWith(parameter);
  return !(method && hasDictatedSignature(model, method)) && !isOverloaded(model, signature);
}

/** A contract, a type annotation or the call that an object is passed to has chosen the signature. */
function hasDictatedSignature(model: Model, { member }: Method): boolean {
  if (ts.isObjectLiteralExpression(member.parent))
    return model.checker.getContextualType(member.parent) !== undefined;
  return (
    promisesOf(model, member).length > 0 || (ts.isPropertyDeclaration(member) && member.type !== undefined)
  );
}

function isOverloaded({ checker }: Model, signature: ts.SignatureDeclaration): boolean {
  const declarations = signature.name && checker.getSymbolAtLocation(signature.name)?.declarations;
  return (declarations?.filter(ts.isFunctionLike).length ?? 0) > 1 || hasTag(signature, 'overload');
}
