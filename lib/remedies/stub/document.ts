import { groupBy, type NonEmpty, unique } from '../../collections.js';
import type { Draft } from '../../edit/draft.js';
import { refuse } from '../../edit/refusal.js';
import { addDocTag, reword } from '../../edit/remarks.js';
import { isWhole } from '../../model/hierarchy.js';
import { type Model, originOf } from '../../model/model.js';
import { holderName, membersOf, ownerOf, promisesOf, realImplementationsOf } from '../../model/promises.js';
import { topicOf } from '../../model/roles.js';
import { reachOfStub } from '../../smells/stub/reach.js';
import { isReportedStub, isStub, isUnfinished } from '../../smells/stub/stub.js';
import { givenName, keyOf, type Method, methodsIn } from '../../syntax/members.js';
import { UNSUPPORTED, unsupportedMarkOf } from '../../syntax/unsupported-mark.js';
import { agree, code, codeList, list } from '../../words.js';

/** With more classes than this, refusing is the rule, and nobody would keep the list. */
const LONGEST_LIST = 12;

/** Keeps some stubs, and lists the classes that refuse each member in its doc block, where callers see them. */
export function documentStubs(draft: Draft, stubs: NonEmpty<Method>): string {
  const [first, ...others] = stubs;
  const names = listRefusers(draft, first);
  for (const stub of others) listRefusers(draft, stub);
  draft.isOnlyAComment = true;
  const keys = stubs.map(({ member }) => keyOf(member));
  return `Say that ${codeList(keys)} ${agree(keys, 'throw')} in ${others.length > 0 ? 'some classes' : codeList(names)}`;
}

function listRefusers(draft: Draft, stub: Method): string[] {
  const { model } = draft;
  const { member } = stub;
  const key = keyOf(member);
  const reach = reachOfStub(model, stub, draft.options.onlyFile ? 'quick' : 'thorough');
  if (reach) refuse('reachable-stub', 'This call runs into the stub, whatever the contract says.', reach);
  if (isUnfinished(stub))
    refuse(
      'not-applicable',
      'The stub reads as unfinished. Implement it, or have its error say why not.',
      member,
    );
  if (givenName(member.parent) === undefined)
    refuse('unnameable', 'What holds the stub has no name to list.', member);
  // Callers that hold any implementer see the declaration at the top.
  const promises = promisesOf(model, member).filter((it) => originOf(model, it) === 'own');
  const promise = promises.find(unsupportedMarkOf) ?? promises.at(-1);
  const contract = promise && ownerOf(model, promise);
  if (!contract) refuse('not-editable', 'The contract belongs to a dependency.', member);
  const home = unsupportedMarkOf(promise) ? promise : (membersOf(contract).get(key)?.[0] ?? promise);
  const target = draft.in(home);
  if (!isWhole(contract))
    refuse(
      'no-project',
      'Some implementers may be out of view, so those that refuse cannot be listed.',
      home,
    );
  const stubs = [stub, ...realImplementationsOf(contract, key).filter((it) => isStub(model, it))];
  const names = unique(stubs.flatMap((it) => givenName(it.member.parent) ?? [])).sort();
  if (names.length > LONGEST_LIST)
    refuse('too-large', `${names.length} classes refuse ${code(key)}, which is too many to list.`, home);

  const sentence = `${UNSUPPORTED} ${list(
    names.map((it) => `\`${it}\``),
    Infinity,
  )}`;
  const mark = unsupportedMarkOf(home);
  if (mark) reword(target, mark.words, sentence);
  else addDocTag(target, home, `@throws ${sentence}.`);
  draft.excused.push(...stubs.filter((it) => !isUnfinished(it)).map((it) => it.member.name));
  for (const { member: it } of stubs.filter(isUnfinished))
    draft.notes.push(`${code(`${holderName(it)}.${key}`)} reads as unfinished, and is still reported.`);
  return names;
}

/** The other stubs of a class, one for each name. Those about the same thing belong in one change. */
export function stubsBeside(model: Model, { member }: Method): { stub: Method; isRelated: boolean }[] {
  const stubs = methodsIn(member.parent).filter((it) => isReportedStub(model, it));
  const topic = topicOf(keyOf(member));
  return [...groupBy(stubs, (it) => keyOf(it.member))].flatMap(([key, [stub]]) =>
    stub && key !== keyOf(member) ? { stub, isRelated: topic !== '' && topicOf(key) === topic } : [],
  );
}
