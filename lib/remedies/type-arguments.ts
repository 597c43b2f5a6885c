import { only } from '../collections.js';
import { angled } from '../edit/code.js';
import { copy, type Site } from '../edit/copy.js';
import { refuse } from '../edit/refusal.js';
import { kindName } from '../edit/type-text.js';
import { heritageOf, isA, kindsInClause } from '../model/family/hierarchy.js';
import { type Kind, typeParametersOf } from '../model/family/kinds.js';
import type ts from '../typescript.js';
import { code } from '../words.js';

/** The type arguments that a class gives an ancestor, spelled for a site inside the class. */
export function argumentsToAncestor(
  site: Site,
  kind: Kind,
  ancestor: Kind,
  own?: readonly string[],
): string[] {
  const spelled = own ?? typeParametersOf(kind).map(({ name }) => name.text);
  if (typeParametersOf(ancestor).length === 0) return [];
  if (kind === ancestor) return [...spelled];
  const spellings = new Map(
    typeParametersOf(kind).map((parameter, index) => [parameter as ts.Node, spelled[index] ?? 'unknown']),
  );
  for (const clause of kind.nodes.flatMap(heritageOf)) {
    const parent = only(kindsInClause(kind.model, clause));
    if (!parent || !isA(parent, ancestor) || isA(parent, kind)) continue;
    const passed = typeParametersOf(parent).map((parameter, index) => {
      const argument = clause.typeArguments?.[index] ?? parameter.default;
      return argument ? copy(site.draft, [argument], { ...site, spellings }) : 'unknown';
    });
    return argumentsToAncestor(site, parent, ancestor, passed);
  }
  return refuse(
    'unnameable',
    `The type arguments that ${code(kind.name)} gives ${code(ancestor.name)} cannot be read.`,
    kind.node,
  );
}

/** A class as a type, for a site where the contract has the given type arguments. */
export function typeOfClass(
  site: Site,
  kind: Kind,
  contract: Kind,
  contractArguments: readonly string[],
): string {
  const parameters = typeParametersOf(kind);
  if (parameters.length === 0) return kindName(site, kind);
  const passed = argumentsToAncestor({ ...site, at: kind.node }, kind, contract);
  const filled = parameters.map(
    ({ name, constraint }) =>
      contractArguments[passed.indexOf(name.text)] ??
      (constraint ? copy(site.draft, [constraint], site) : 'unknown'),
  );
  return kindName(site, kind) + angled(filled);
}
