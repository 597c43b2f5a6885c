import { type NonEmpty, only } from '../../collections.js';
import { copy, type Site } from '../../edit/copy.js';
import type { Draft } from '../../edit/draft.js';
import { pascalCase } from '../../edit/fresh-names.js';
import { refuse } from '../../edit/refusal.js';
import { typeCode } from '../../edit/type-text.js';
import { usesOf } from '../../model/names/parameter-uses.js';
import { isUntypedRest } from '../../smells/parameter/positions.js';
import { type Escape, extrasOf } from '../../smells/parameter/variadic-use.js';
import { asMethod, isOmittable, keyOf } from '../../syntax/members.js';
import ts from '../../typescript.js';
import { code } from '../../words.js';
import { addTypeParameters, type NewTypeParameter } from './new-type-parameters.js';
import { runnersOf, typeRunner } from './runners.js';
import { labelOf } from './new-parameters.js';
import { requireRetypeable } from './signature.js';

/** A tuple type parameter for each of a contract's untyped rests, filled in by each implementer. */
export function toTupleParameter(draft: Draft, escapes: NonEmpty<Escape>): string {
  const { model } = draft;
  for (const escape of escapes) requireRetypeable(draft, escape);
  const parameters = escapes.map((escape): NewTypeParameter => {
    const { method, parameter, implementations } = escape;
    const key = keyOf(method.member);
    const replaces = parameter.type as ts.TypeNode;
    if (
      !implementations.some(
        (it) =>
          ts.isClassLike(it.member.parent) &&
          extrasOf(escape, it).some((extra) => !isUntypedRest(model, extra)),
      )
    ) {
      refuse(
        'signatures-differ',
        `No class says what its ${code(key)} takes, so there is nothing to fill a type parameter with.`,
        parameter,
      );
    }
    // `unknown[]` suits every implementer only because a method's parameters are compared both ways.
    const isLenient =
      method.signature === (method.member as ts.Node) &&
      implementations.every(({ member }) => ts.isClassLike(member.parent));
    const isReadonly = /readonly/i.test(
      model.checker.typeToString(
        model.checker.getTypeFromTypeNode(replaces),
        undefined,
        ts.TypeFormatFlags.InTypeAlias,
      ),
    );
    const constraint = `${isReadonly ? 'readonly ' : ''}unknown[]`;
    return {
      wishes: escapes.length > 1 ? [`${pascalCase(key)}Args`] : ['Args', `${pascalCase(key)}Args`],
      key,
      replaces,
      constraint,
      fallback: isLenient ? constraint : copy(draft, [replaces], undefined),
      repeatedBy(member) {
        const repeating = asMethod(member);
        const rest = repeating && only(extrasOf(escape, repeating));
        return rest && isUntypedRest(model, rest) && usesOf(model, rest).length === 0 ? rest.type : undefined;
      },
      argumentFor(implementation, site) {
        const extras = extrasOf(escape, implementation);
        if (extras.some((extra) => isUntypedRest(model, extra))) return undefined;
        return `[${extras.map((extra, index) => parameterCode(site, extra, labelOf(extra, index), isOmittable(extra))).join(', ')}]`;
      },
    };
  });
  for (const runner of escapes.length === 1 ? runnersOf(escapes[0]) : []) typeRunner(draft, runner);
  return addTypeParameters(draft, escapes[0].contract, parameters);
}

/** An implementer's parameter, for a signature or a labelled tuple at another site. */
function parameterCode(
  site: Site,
  parameter: ts.ParameterDeclaration,
  name: string,
  optional: boolean,
): string {
  const { draft } = site;
  // The method's own type parameters mean nothing at the class, where their constraints stand in.
  const own = (parameter.parent.typeParameters ?? ([] as readonly ts.TypeParameterDeclaration[])).map(
    (it): [ts.Node, string] => [it, it.constraint ? copy(draft, [it.constraint], site) : 'unknown'],
  );
  const type = parameter.type
    ? copy(draft, [parameter.type], { ...site, spellings: new Map([...(site.spellings ?? []), ...own]) })
    : typeCode(site, draft.model.checker.getTypeAtLocation(parameter));

  return `${parameter.dotDotDotToken ? '...' : ''}${name}${optional ? '?' : ''}: ${type}`;
}
