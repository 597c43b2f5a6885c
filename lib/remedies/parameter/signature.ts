import { type NonEmpty, only } from '../../collections.js';
import { copy } from '../../edit/copy.js';
import type { Draft } from '../../edit/draft.js';
import { freshName, isUsedIn } from '../../edit/fresh-names.js';
import { refuse } from '../../edit/refusal.js';
import { typeCode } from '../../edit/type-text.js';
import { usesOfFunction } from '../../model/flow/slots.js';
import { isVisibleOutside } from '../../model/names/audience.js';
import { isReadByPosition, usesOf } from '../../model/names/parameter-uses.js';
import { usesOfMember } from '../../model/names/symbols.js';
import {
  agreementAmong,
  isUntypedRest,
  type Position,
  positionsOf,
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
import { accessOf, callOf, isReference, isThis } from '../../syntax/expressions.js';
import { bodyOf, isMember, keyOf, parametersOf, type Method } from '../../syntax/members.js';
import { contains, findAll, isJavaScript } from '../../syntax/walk.js';
import ts from '../../typescript.js';
import { code, codeList } from '../../words.js';
import { requireAllUsers } from '../limits.js';
import { newParameters, type NewParameter, canDoWithout, defaultOf } from './new-parameters.js';

/** Replaces each of a contract's untyped rests with the parameters that its implementers agree on. */
export function toSignature(draft: Draft, escapes: NonEmpty<Escape>): string {
  const [{ contract }] = escapes;
  let rewritesCode = false;
  let isGuessed = false;
  for (const escape of escapes) {
    const readsIt = isReadByPosition(draft.model, escape.parameter);
    requireRetypeable(draft, escape, readsIt);
    const columns = agreedPositions(escape);
    if (!columns)
      refuse(
        'signatures-differ',
        'The implementers take different things at one position, or use the rest as a whole.',
        ...escape.implementations.map(({ member }) => member),
      );
    const parameters = newParameters(draft, columns, callsOf(escape), escape.position);
    isGuessed ||= parameters.some((_, index) => !columns[index]?.some((it) => typedNodesOf(it).length > 0));
    if (!readsIt) declareParameters(draft, escape.parameter, parameters, []);
    for (const method of takersOf(escape)) {
      const extras = extrasOf(escape, method);
      const rest = extras.at(-1);
      if (!rest || !isUntypedRest(draft.model, rest)) continue;
      if (!isReadByPosition(draft.model, rest)) {
        if (rest !== escape.parameter && usesOf(draft.model, rest).length === 0)
          declareParameters(draft, rest, unreadBy(draft, method, parameters.slice(extras.length - 1)), []);
        continue;
      }
      const own = positionsOf(draft.model, [rest]) ?? [];
      const end = rest === escape.parameter ? undefined : extras.length - 1 + own.length;
      declareParameters(draft, rest, parameters.slice(extras.length - 1, end), own);
      rewritesCode = true;
    }
  }
  const isHidden =
    draft.options.closedWorld === true ||
    !escapes.some(({ method }) => isVisibleOutside(contract, keyOf(method.member)));
  draft.isInvisible = isHidden && !rewritesCode && !isGuessed;
  return `Declare the parameters of ${codeList(escapes.map(({ method }) => `${contract.name}.${keyOf(method.member)}`))}`;
}

/** An implementer may take fewer parameters than its contract, unless calls on its own class pass them. */
function unreadBy(
  { model }: Draft,
  { member, signature }: Method,
  parameters: readonly NewParameter[],
): NewParameter[] {
  const calls = usesOfMember(model, member).flatMap((it) => callOf(accessOf(it)) ?? []);
  const isPassedMore = calls.some((it) => (it.arguments?.length ?? 0) >= parametersOf(signature).length);
  return isPassedMore ? parameters.map((it) => ({ ...it, name: `_${it.name}` })) : [];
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
  const list = parameters.map(({ name: wish, type: inferred, written, isOptional, isRest }, index) => {
    const reads = own[index]?.reads ?? [];
    // A variable at the top of the function can become the parameter itself.
    const variable = only(reads)?.variable;
    const statement = variable && ts.findAncestor(variable, ts.isVariableStatement);
    const isAtTop =
      statement?.parent === bodyOf(signature) && statement?.declarationList.declarations.length === 1;
    const becomesIt = variable && (isAtTop || contains(rest, variable));
    const isUnread = own.length > 0 && reads.length === 0;
    const name = becomesIt
      ? variable.name.getText()
      : freshName(
          [isUnread ? `_${wish}` : wish],
          (it) => names.includes(it) || (isUsedIn(signature, it) && it !== rest.name.getText()),
        );
    names.push(name);
    if (becomesIt && isAtTop) emptied.add(statement);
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
    const type = written ? copy(draft, [written], site) : typeCode(site, inferred);
    const [fallback] = reads.flatMap((it) => defaultOf(it) ?? []);
    if (fallback && findAll(fallback, (it) => isReference(it) || isThis(it)).length > 0)
      refuse('control-flow', 'A default is no constant, and would be worked out at another time.', fallback);
    if (fallback) return `${name}: ${type} = ${copy(draft, [fallback], undefined)}`;
    return `${isRest ? '...' : ''}${name}${mark}: ${mark ? type.replace(/ \| undefined$/, '') : type}`;
  });
  for (const statement of emptied) target.delete(spanOf(statement));
  const previous = signature.parameters[signature.parameters.indexOf(rest) - 1];
  const pos = list.length === 0 && previous ? previous.end : rest.getStart();
  target.replace({ pos, end: rest.end }, list.join(', '));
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
