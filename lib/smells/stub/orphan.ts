import { UNFINISHED, thrownErrorOf } from '../../model/calls/thrown-error.js';
import { declarationsAbove, isInDouble, overridesOf, ownerOf } from '../../model/family/declarations.js';
import { heritageOf } from '../../model/family/hierarchy.js';
import { isAbstract } from '../../model/family/kinds.js';
import { lostModuleBehind } from '../../model/view/lost-users.js';
import { keyOf, type Member } from '../../syntax/members.js';
import type { Finding, Smell } from '../smell.js';
import { stubCandidatesIn } from './stub.js';
import { isUnexcusedThrow, type ThrowOptions } from './throws.js';

/** A member that says it is unfinished, in a class whose contract does not resolve. */
export interface OrphanFinding extends Finding {
  readonly member: Member;
  readonly specifier: string;
}

export function orphanStubs(options: ThrowOptions): Smell<OrphanFinding> {
  return {
    mayBeIn: (file) => stubCandidatesIn(file, options).length > 0,
    findIn: (model, file) =>
      stubCandidatesIn(file, options).flatMap(({ member }) => {
        const [specifier] = heritageOf(member.parent).flatMap(
          (it) => lostModuleBehind(model, it.expression) ?? [],
        );
        const owner = specifier === undefined ? undefined : ownerOf(model, member);
        if (specifier === undefined || !owner || isAbstract(owner) || isInDouble(model, member)) return [];
        const isOrphan =
          declarationsAbove(model, member).length === 0 &&
          isUnexcusedThrow(model, member) &&
          UNFINISHED.test(thrownErrorOf(model, member).words) &&
          overridesOf(owner, keyOf(member)).length === 0;
        return isOrphan ? { at: member.name, member, specifier } : [];
      }),
  };
}
