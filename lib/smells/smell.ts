import { groupsOf } from '../collections.js';
import type { Kind } from '../model/family/kinds.js';
import type { Model } from '../model/model.js';
import { hasNoOwner } from '../repository/generated.js';
import type ts from '../typescript.js';

export interface Finding {
  /** The node to underline. */
  readonly at: ts.Node;
  /** The contract that it is about, if there is one. */
  readonly contract?: Kind | undefined;
  /** Set where a mark or an option asks for the check. It is then reported even in code that has no owner. */
  readonly isAskedFor?: boolean;
}

export interface Smell<Found extends Finding> {
  /** By syntax alone, and erring towards yes. A file that has no candidate loads no program. */
  readonly mayBeIn: (file: ts.SourceFile) => boolean;
  findIn(model: Model, file: ts.SourceFile): readonly Found[];
}

/** The findings of two smells that one rule reports. */
export function either<A extends Finding, B extends Finding>(a: Smell<A>, b: Smell<B>): Smell<A | B> {
  return {
    mayBeIn: (file) => a.mayBeIn(file) || b.mayBeIn(file),
    findIn: (model, file) =>
      [a, b].flatMap((smell): readonly (A | B)[] => (smell.mayBeIn(file) ? smell.findIn(model, file) : [])),
  };
}

/** Like `either`, but a place that the first smell reports is not reported again. */
export function firstOf<A extends Finding, B extends Finding>(a: Smell<A>, b: Smell<B>): Smell<A | B> {
  const both = either(a, b);
  return {
    ...both,
    findIn: (model, file) => groupsOf(both.findIn(model, file), ({ at }) => at).map(([first]) => first),
  };
}

/**
 * The cases that have the shape of a smell and are fine. Each stands under the name that it has on the rule's page, which
 * gives its reason, and in the rule's tests.
 */
export type Exemptions<Suspect> = Readonly<Record<string, (suspect: Suspect) => boolean | undefined>>;

export function isExempt<Suspect>(exemptions: Exemptions<Suspect>, suspect: Suspect): boolean {
  return Object.values(exemptions).some((applies) => applies(suspect));
}

/** Leaves out the findings that nobody can act on, because their code or their contract has no owner. */
export function withOwners<Found extends Finding>(smell: Smell<Found>): Smell<Found> {
  return {
    mayBeIn: smell.mayBeIn,
    findIn(model, file) {
      const hasOwner = (node: ts.Node): boolean => !hasNoOwner(model.repository, node.getSourceFile());
      return smell
        .findIn(model, file)
        .filter(
          ({ at, contract, isAskedFor }) =>
            isAskedFor === true || (hasOwner(at) && (contract?.origin !== 'own' || hasOwner(contract.node))),
        );
    },
  };
}
