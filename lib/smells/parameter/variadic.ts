import { groupsOf, type NonEmpty } from '../../collections.js';
import { WALKS_A_LIST } from '../../conventions.js';
import {
  declarationsAbove,
  isInDouble,
  membersOf,
  ownerOf,
  realImplementationsOf,
} from '../../model/family/declarations.js';
import type { Kind } from '../../model/family/kinds.js';
import type { Model } from '../../model/model.js';
import { isReadByPosition, isUntypedList, isUsedAsList, usesOf } from '../../model/names/parameter-uses.js';
import { hasReference } from '../../model/names/symbols.js';
import { hasTag } from '../../syntax/comments.js';
import { accessOf } from '../../syntax/expressions.js';
import {
  bodyOf,
  hasModifier,
  isMember,
  isPrivate,
  isStatic,
  keyOf,
  type Method,
  parametersOf,
} from '../../syntax/members.js';
import ts from '../../typescript.js';
import { matchesAny } from '../../words.js';
import { type Exemptions, type Finding, isExempt, type Smell } from '../smell.js';
import { candidatesIn, methodWith, nameOf } from './variadic-candidates.js';
import { callsOf, type Escape, isCommandBus, isRealList } from './variadic-use.js';

export interface VariadicOptions {
  readonly allow: readonly string[];
}

/** A plain function that reads its rest by position. */
export interface PositionalFinding extends Finding {
  readonly parameter: ts.ParameterDeclaration;
  readonly name: string;
}

export interface EscapeFinding extends Finding {
  readonly contract: Kind;
  /** All of the contract's escapes; the finding stands at the first. */
  readonly escapes: NonEmpty<Escape>;
}

export type VariadicFinding = PositionalFinding | EscapeFinding;

export function variadicEscapes({ allow }: VariadicOptions): Smell<VariadicFinding> {
  const isAllowed = ({ parent }: ts.ParameterDeclaration): boolean => {
    const name = nameOf(parent) ?? '';
    return matchesAny(name, allow);
  };
  return {
    mayBeIn: (file) => candidatesIn(file).some((parameter) => !isAllowed(parameter)),
    findIn(model, file) {
      const parameters = candidatesIn(file).filter(
        (it) =>
          !isAllowed(it) &&
          isUntypedList(model, it) &&
          !isExempt(VARIADIC_EXEMPTIONS, { model, signature: it.parent }),
      );
      const escapes = parameters.flatMap((parameter) => escapeAt(model, parameter) ?? []);
      const onContracts = groupsOf(escapes, (it) => it.contract).map((found) => ({
        at: found[0].parameter,
        contract: found[0].contract,
        escapes: found,
      }));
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

export const VARIADIC_EXEMPTIONS: Exemptions<{
  readonly model: Model;
  readonly signature: ts.SignatureDeclaration;
}> = {
  'Logger or emitter': ({ signature }) => LOGGING_OR_EVENT.test(nameOf(signature) ?? ''),
  Deprecated: ({ signature }) =>
    [signature, signature.parent].filter(isMember).some((it) => hasTag(it, 'deprecated')),
  'Behind overloads': ({ model, signature }) => isOverloaded(model, signature),
  Callback: ({ signature }) => isCallbackSlot(signature),
};

export const ESCAPE_EXEMPTIONS: Exemptions<Escape> = {
  'Command bus': isCommandBus,
  'Only handed on': (escape) =>
    ts.isFunctionTypeNode(escape.method.signature) &&
    callsOf(escape).length === 0 &&
    hasReference(escape.contract.model, escape.method.member, (it) =>
      ts.isCallExpression(accessOf(it).parent),
    ),
};

/** A property that is typed as a function, and that holds whichever one its owner is given. */
function isCallbackSlot(signature: ts.SignatureDeclaration): boolean {
  const slot = signature.parent;
  if (!ts.isFunctionTypeNode(signature) || !isMember(slot)) return false;
  const isPlainField = ts.isPropertyDeclaration(slot) && !hasModifier(slot, ts.ModifierFlags.Abstract);
  return isPlainField || CALLBACK_PROPERTY.test(keyOf(slot));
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
  return isRealList(escape) || isExempt(ESCAPE_EXEMPTIONS, escape) ? undefined : escape;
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

/** The one declaration of a member that others may fulfil, and that does not itself repeat a contract. */
function isContractMethod(contract: Kind, { member }: Method): boolean {
  const { model } = contract;
  if (isStatic(member) || isPrivate(member) || isInDouble(model, member)) return false;
  return (
    membersOf(contract).get(keyOf(member))?.length === 1 && declarationsAbove(model, member).length === 0
  );
}

function isPositionalRest(model: Model, parameter: ts.ParameterDeclaration): boolean {
  const signature = parameter.parent;
  if (!parameter.dotDotDotToken || !bodyOf(signature) || !isReadByPosition(model, parameter)) return false;
  if (isUsedAsList(model, parameter)) return false;
  const method = methodWith(parameter);
  return !(method && hasDictatedSignature(model, method));
}

/** A contract, a type annotation or the call that an object is passed to has chosen the signature. */
function hasDictatedSignature(model: Model, { member }: Method): boolean {
  if (ts.isObjectLiteralExpression(member.parent))
    return model.checker.getContextualType(member.parent) !== undefined;
  return (
    declarationsAbove(model, member).length > 0 ||
    (ts.isPropertyDeclaration(member) && member.type !== undefined)
  );
}

function isOverloaded({ checker }: Model, signature: ts.SignatureDeclaration): boolean {
  const declarations = signature.name && checker.getSymbolAtLocation(signature.name)?.declarations;
  return (declarations?.filter(ts.isFunctionLike).length ?? 0) > 1 || hasTag(signature, 'overload');
}

/** A method that rightly takes anything. Matches `warn`, `sprintf`, `emitChange`; not `login`, `fingerprint`. */
const LOGGING_OR_EVENT =
  /^_*((log|debug|info|warn|warning|error|trace|fatal|verbose|silly|notice|critical|[a-z]{0,2}print(f|ln)?|assert|emit|fire|dispatchEvent|trigger|publish|broadcast|notify)|(log|debug|warn|trace|emit|fire)[A-Z].*|.*[a-z]Log)$/;

/** A property that holds a callback. Matches `onClick`, `errorHandler`; not `handle`. */
const CALLBACK_PROPERTY =
  /^_*(on[A-Z].*|cb|fn|func|callback|handler|listener|.*(Callback|Handler|Listener|Fn))$/;
