import type { Doubting } from '../edit/refusal.js';
import { onlyThrows } from '../model/calls/throwing.js';
import { holderName } from '../model/family/declarations.js';
import type { Model } from '../model/model.js';
import { statementsOf } from '../syntax/control-flow.js';
import { asMethod, isPrivate, keyOf, type Member } from '../syntax/members.js';
import ts from '../typescript.js';
import { code } from '../words.js';
import { type Difference, hasCode } from './difference.js';

// Rule 2: working code is never deleted unasked.

export function doubtDeletedCode(model: Model, { lost, moved }: Difference, doubt: Doubting): void {
  for (const member of lost.flatMap(({ before }) => before)) {
    const hasMoved = ts.isClassLike(member.parent) && moved.has(keyOf(member));
    // The compiler knows every use of a private member, and it only goes with the last of them.
    if (isWorking(model, member) && !hasMoved && !isPrivate(member))
      doubt(
        'working-code',
        `The ${code(keyOf(member))} of ${code(holderName(member))} works, and would be deleted.`,
        member,
      );
  }
}

function isWorking(model: Model, member: Member): boolean {
  const body = asMethod(member)?.body;
  const isEmpty = body !== undefined && statementsOf(body).length === 0;
  return hasCode(member) && !isEmpty && !onlyThrows(model, member);
}
