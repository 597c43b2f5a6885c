import { reachable } from '../../collections.js';
import { angled } from '../../edit/code.js';
import { copy, type Site } from '../../edit/copy.js';
import type { Draft } from '../../edit/draft.js';
import { freshName, isUsedIn } from '../../edit/fresh-names.js';
import { isGlobalType } from '../../edit/new-types.js';
import { refuse } from '../../edit/refusal.js';
import { childrenOf, descendantsOf, familyOf, heritageOf } from '../../model/family/hierarchy.js';
import { declarationOf, type Kind, kindNamed, typeParametersOf } from '../../model/family/kinds.js';
import { membersOf } from '../../model/family/declarations.js';
import { asMethod, type Member, type Method } from '../../syntax/members.js';
import { isJavaScript } from '../../syntax/walk.js';
import type ts from '../../typescript.js';
import { code, codeList } from '../../words.js';
import { requireSmallFamily } from '../limits.js';

/** A type parameter that a contract is to get. Its default is what was written before, so no user of the contract changes. */
export interface NewTypeParameter {
  readonly wishes: readonly string[];
  readonly key: string;
  /** The annotation that it replaces. */
  readonly replaces: ts.TypeNode;
  readonly constraint: string | undefined;
  readonly fallback: string;
  /** The annotation with which a contract further down merely says the same again, if it does. */
  readonly repeatedBy?: (member: Member) => ts.TypeNode | undefined;
  /** What an implementer fills it with. Nothing leaves the default. */
  readonly argumentFor: (implementation: Method, site: Site) => string | undefined;
}

export function addTypeParameters(
  draft: Draft,
  contract: Kind,
  parameters: readonly NewTypeParameter[],
): string {
  requireSmallFamily(contract);
  if (contract.nodes.length > 1)
    refuse('not-applicable', `${code(contract.name)} is declared in several places.`, ...contract.nodes);
  const family = familyOf(contract);
  const names: string[] = [];
  for (const { wishes } of parameters) {
    const chosen = names.length === 0 ? draft.options.name : undefined;
    const isTaken = (name: string): boolean =>
      names.includes(name) ||
      family.some(({ node }) => isUsedIn(node.getSourceFile(), name)) ||
      isGlobalType(draft, name);
    if (chosen !== undefined && isTaken(chosen))
      refuse('name-clash', `The name ${code(chosen)} is taken.`, contract.node);
    names.push(chosen ?? freshName(wishes, isTaken));
  }
  const declared = parameters.map(
    ({ constraint, fallback }, index) =>
      `${names[index] ?? ''}${constraint ? ` extends ${constraint}` : ''} = ${fallback}`,
  );
  parameters.forEach(({ replaces }, index) => {
    draft.in(replaces).replace(replaces, names[index] ?? '');
  });

  const ownMethod = (kind: Kind, key: string): Method | undefined =>
    membersOf(kind)
      .get(key)
      ?.map(asMethod)
      .find((it) => it?.body);
  const declaresAny = (kind: Kind): boolean =>
    parameters.some(({ key, repeatedBy }) =>
      membersOf(kind)
        .get(key)
        ?.some((it) => !repeatedBy?.(it)),
    );
  // A contract in between hands the parameter down to the classes that know what to fill in.
  const handsDown = (kind: Kind): boolean =>
    !declaresAny(kind) && descendantsOf(kind).some(declaresAny) && kind.nodes.length === 1;
  const generic = reachable([contract], (kind) => childrenOf(kind).filter(handsDown));
  for (const parent of generic) {
    declareOn(draft, parent, declared);
    parameters.forEach(({ key, repeatedBy }, index) => {
      const repeats =
        parent === contract ? [] : (membersOf(parent).get(key) ?? []).flatMap((it) => repeatedBy?.(it) ?? []);
      for (const type of repeats) draft.in(type).replace(type, names[index] ?? '');
    });
    for (const child of childrenOf(parent).filter((it) => !isJavaScript(it.node))) {
      const clause = child.nodes
        .flatMap(heritageOf)
        .find((it) => kindNamed(draft.model, it.expression) === parent);
      const site = { draft, at: child.node };
      const filled = parameters.map(({ key, argumentFor }, index) => {
        const method = ownMethod(child, key);
        return generic.has(child) ? names[index] : method && argumentFor(method, site);
      });
      if (!clause || filled.every((it) => it === undefined)) continue;
      const skipped = typeParametersOf(parent)
        .slice(clause.typeArguments?.length ?? 0)
        .map((it) => (it.default ? copy(draft, [it.default], site) : 'unknown'));
      const list = [...skipped, ...filled.map((it, index) => it ?? parameters[index]?.fallback)].join(', ');
      const last = clause.typeArguments?.at(-1);
      draft.in(clause).insert(last?.end ?? clause.end, last ? `, ${list}` : `<${list}>`);
    }
  }
  return `Give ${code(contract.name)} the type parameter${names.length > 1 ? 's' : ''} ${codeList(names)}`;
}

function declareOn(draft: Draft, kind: Kind, declared: readonly string[]): void {
  const last = typeParametersOf(kind).at(-1);
  const { name } = declarationOf(kind);
  if (!name) refuse('unnameable', 'An anonymous class cannot be given a type parameter.', kind.node);
  draft.in(name).insert(last?.end ?? name.end, last ? `, ${declared.join(', ')}` : angled(declared));
}
