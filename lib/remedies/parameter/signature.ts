import type { NonEmpty } from '../../collections.js';
import { copy, type Site } from '../../edit/copy.js';
import type { Draft } from '../../edit/draft.js';
import { freshName } from '../../edit/fresh-names.js';
import { refuse } from '../../edit/refusal.js';
import { typeCode } from '../../edit/type-text.js';
import { isVisibleOutside } from '../../model/names/audience.js';
import { usesOf } from '../../model/names/parameter-uses.js';
import { isAssignable } from '../../model/names/types.js';
import {
  agreedParameters,
  callsOf,
  type Escape,
  extrasOf,
  isUntypedRest,
} from '../../smells/parameter/variadic-use.js';
import { isOmittable, keyOf } from '../../syntax/members.js';
import { isJavaScript } from '../../syntax/walk.js';
import ts from '../../typescript.js';
import { code, codeList } from '../../words.js';
import { requireAllUsers } from '../limits.js';

/** Replaces each of a contract's untyped rests with the parameters that its implementers agree on. */
export function toSignature(draft: Draft, escapes: NonEmpty<Escape>): string {
  const [{ contract }] = escapes;
  requireRetypeable(draft, escapes);
  for (const escape of escapes) {
    const parameters = agreedParameters(escape);
    if (!parameters)
      refuse(
        'signatures-differ',
        'The implementers do not agree on what they take.',
        ...escape.implementations.map(({ member }) => member),
      );
    requireFittingCalls(draft, escape, parameters);
    const site = { draft, at: escape.method.signature };
    const taken = escape.method.signature.parameters
      .filter((it) => it !== escape.parameter)
      .map(({ name }) => name.getText());
    const list = parameters.map((parameter, index) => {
      // A parameter is optional for callers only if every implementer that takes it can do without.
      const peers = escape.implementations
        .flatMap((it) => extrasOf(escape, it)[index] ?? [])
        .filter((it) => !isUntypedRest(draft.model, it));
      const name = freshName([labelOf(parameter, index)], (it) => taken.includes(it));
      taken.push(name);
      return parameterCode(site, parameter, name, peers.every(isOmittable));
    });
    draft.in(escape.parameter).replace(escape.parameter, list.join(', '));
  }
  draft.isInvisible =
    draft.options.closedWorld === true ||
    !escapes.some(({ method }) => isVisibleOutside(contract, keyOf(method.member)));
  return `Declare the parameters of ${codeList(escapes.map(({ method }) => `${contract.name}.${keyOf(method.member)}`))}`;
}

export function requireRetypeable(draft: Draft, escapes: readonly Escape[]): void {
  for (const { parameter, contract } of escapes) {
    if (isJavaScript(parameter))
      refuse('not-applicable', 'The types are in JSDoc, which this remedy does not rewrite.', parameter);
    if (!parameter.dotDotDotToken)
      refuse('not-applicable', 'The parameter is an array, and every caller builds one.', parameter);
    requireAllUsers(draft, contract);
    const [use] = usesOf(draft.model, parameter);
    if (use) refuse('still-used', `${code(contract.name)} itself uses ${code(use.text)}.`, use);
  }
}

export function labelOf({ name }: ts.ParameterDeclaration, index: number): string {
  return ts.isIdentifier(name) ? name.text.replace(/^_+(?=\D)/, '') : `argument${index + 1}`;
}

/** An implementer's parameter, for a signature or a labelled tuple at another site. */
export function parameterCode(
  site: Site,
  parameter: ts.ParameterDeclaration,
  name: string,
  optional: boolean,
): string {
  const { draft } = site;
  const type = parameter.type
    ? copy(draft, [parameter.type], site)
    : typeCode(site, draft.model.checker.getTypeAtLocation(parameter));
  if (/\bany\b/.test(type))
    refuse('unnameable', `${code(name)} is typed \`any\`, which new code would have to repeat.`, parameter);
  return `${parameter.dotDotDotToken ? '...' : ''}${name}${optional ? '?' : ''}: ${type}`;
}

function requireFittingCalls(
  draft: Draft,
  escape: Escape,
  parameters: readonly ts.ParameterDeclaration[],
): void {
  const { model } = draft;
  const { checker } = model;
  const isRequired = (index: number): boolean =>
    escape.implementations.some((it) =>
      extrasOf(escape, it)
        .slice(index, index + 1)
        .some((extra) => !isOmittable(extra) && !extra.dotDotDotToken),
    );
  const misfits = callsOf(escape).filter((call) => {
    const passed = call.arguments?.slice(escape.position) ?? [];
    if (
      call.arguments?.some(ts.isSpreadElement) ||
      (passed.length < parameters.length && isRequired(passed.length))
    )
      return true;
    return passed.some((argument, index) => {
      const parameter = parameters[index] ?? parameters.find(({ dotDotDotToken }) => dotDotDotToken);
      const declared = parameter && checker.getTypeAtLocation(parameter);
      const expected = parameter?.dotDotDotToken ? declared?.getNumberIndexType() : declared;
      if (!expected) return true;
      // A literal only gets its proper type once there is a parameter to take it from.
      const isLiteral = ts.isObjectLiteralExpression(argument) || ts.isArrayLiteralExpression(argument);
      const fits = isAssignable(model, checker.getTypeAtLocation(argument), expected) === true;
      return !fits && !isLiteral;
    });
  });
  if (misfits.length > 0)
    refuse('signatures-differ', 'Some calls do not pass what the implementers take.', ...misfits);
}
