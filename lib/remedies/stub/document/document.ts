import { groupsOf, type NonEmpty } from '../../../collections.js';
import { SAYS_WHO_SUPPORTS } from '../../../conventions.js';
import type { Draft } from '../../../edit/draft.js';
import { refuse } from '../../../edit/refusal.js';
import { addDocTag, reword } from '../../../edit/remarks.js';
import { onlyThrows } from '../../../model/calls/throwing.js';
import {
  declarationsAbove,
  holderName,
  membersOf,
  ownerOf,
  realImplementationsOf,
} from '../../../model/family/declarations.js';
import { isWhole } from '../../../model/family/hierarchy.js';
import type { Kind } from '../../../model/family/kinds.js';
import { type Model, originOf } from '../../../model/model.js';
import { isUnfinished } from '../../../smells/stub/on-purpose.js';
import { defectOfStub } from '../../../smells/stub/stub-defect.js';
import { isReportedStub } from '../../../smells/stub/stub.js';
import { commentsAbove } from '../../../syntax/comments.js';
import { asMethod, givenName, keyOf, type Member, type Method, methodsIn } from '../../../syntax/members.js';
import { unsupportedMarkOf } from '../../../syntax/unsupported-mark.js';
import { code, codeList } from '../../../words.js';
import { tagFor } from './tag.js';

/** Keeps some stubs, and says in each member's doc block, where callers see it, which classes refuse it. */
export function documentStubs(draft: Draft, stubs: NonEmpty<Method>): string {
  for (const stub of stubs) documentStub(draft, stub);
  draft.isOnlyAComment = true;
  return `Document which classes refuse ${codeList(stubs.map(({ member }) => keyOf(member)))}`;
}

function documentStub(draft: Draft, stub: Method): void {
  const key = keyOf(stub.member);
  const contract = topContractOf(draft.model, stub);
  draft.in(contract.node);
  requireMeant(draft, stub);
  const homes = documentedAt(contract, key);
  const worded = homes.find(
    (it) => !unsupportedMarkOf(it) && commentsAbove(it).some(({ text }) => SAYS_WHO_SUPPORTS.test(text)),
  );
  if (worded)
    refuse(
      'existing-design',
      'The doc block says who supports the member already, and a tag might contradict it. Put those words under `@throws`.',
      worded,
    );
  if (!isWhole(contract))
    refuse(
      'no-project',
      'Some implementers may be out of view, so those that refuse cannot be listed.',
      contract.node,
    );
  const { type, sentence, refusers } = tagFor(contract, stub);
  for (const home of homes) {
    const mark = unsupportedMarkOf(home);
    if (mark) reword(draft.in(home), mark.words, sentence);
    else addDocTag(draft.in(home), home, `@throws ${type ? `{${type}} ` : ''}${sentence}.`);
  }
  for (const { member } of refusers.filter((it) => isUnfinished(draft.model, it.member)))
    draft.notes.push(`${code(`${holderName(member)}.${key}`)} reads as unfinished, and is still reported.`);
}

/** Callers see the doc block of the overload that they call, and never that of the code behind it. */
function documentedAt(contract: Kind, key: string): readonly Member[] {
  const declarations = membersOf(contract).get(key) ?? [];
  const overloads = declarations.filter((it) => !asMethod(it)?.body);
  return overloads.length > 0 ? overloads : declarations.slice(0, 1);
}

/** Only a stub that is meant to stay, and that its class's name describes truly, may be listed. */
function requireMeant({ model }: Draft, stub: Method): void {
  const { member } = stub;

  if (isUnfinished(model, stub.member))
    refuse(
      'not-applicable',
      'The stub reads as unfinished. Implement it, or have its error say why not.',
      member,
    );
  const defect = defectOfStub(model, stub);
  if (defect) refuse('reachable-stub', 'This uses the stub, whatever the contract says.', defect.use);
  if (givenName(member.parent) === undefined)
    refuse('unnameable', 'What holds the stub has no name to list.', member);
  const owner = ownerOf(model, member);
  const working =
    owner && realImplementationsOf(owner, keyOf(member)).find((it) => !onlyThrows(model, it.member));
  if (working)
    refuse(
      'not-applicable',
      'A subclass replaces the stub, so to list its class would mislead.',
      working.member,
    );
}

/** The contract that has a list already, or else the one at the top, which callers that take any implementer see. */
function topContractOf(model: Model, { member }: Method): Kind {
  const ownOf = (it: Member): Member[] =>
    declarationsAbove(model, it).filter((each) => originOf(model, each) === 'own');
  const declaration =
    ownOf(member).find(unsupportedMarkOf) ?? ownOf(member).findLast((it) => ownOf(it).length === 0);
  return (
    (declaration && ownerOf(model, declaration)) ??
    refuse('not-editable', 'The contract belongs to a dependency.', member)
  );
}

/** The other stubs of a class, one for each name. */
export function stubsBeside(model: Model, { member }: Method): Method[] {
  const others = methodsIn(member.parent).filter(
    (it) => keyOf(it.member) !== keyOf(member) && isReportedStub(model, it, true),
  );
  return groupsOf(others, (it) => keyOf(it.member)).map(([first]) => first);
}
