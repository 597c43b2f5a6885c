import path from 'node:path';
import { groupBy, type NonEmpty, only, unique } from '../../collections.js';
import type { Draft } from '../../edit/draft.js';
import { refuse } from '../../edit/refusal.js';
import { addDocTag, reword } from '../../edit/remarks.js';
import { descendantsOf, isWhole } from '../../model/hierarchy.js';
import type { Kind } from '../../model/kinds.js';
import { type Model, originOf } from '../../model/model.js';
import { holderName, membersOf, ownerOf, promisesOf, realImplementationsOf } from '../../model/promises.js';
import { topicOf } from '../../model/roles.js';
import { onlyThrows } from '../../model/throwing.js';
import { folderOf } from '../../repository/paths.js';
import { manifestIn, packageOf } from '../../repository/repository.js';
import { reachOfStub } from '../../smells/stub/reach.js';
import { isReportedStub, isStub, isUnfinished } from '../../smells/stub/stub.js';
import { pathOf } from '../../syntax/expressions.js';
import { asMethod, givenName, keyOf, type Member, type Method, methodsIn } from '../../syntax/members.js';
import { UNSUPPORTED, unsupportedMarkOf } from '../../syntax/unsupported-mark.js';
import ts from '../../typescript.js';
import { agree, code, codeList, list } from '../../words.js';
import { failureOf } from './optional/failure.js';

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
  const key = keyOf(stub.member);
  requireMeant(draft, stub);
  const contract = topContractOf(model, stub);
  const declarations = membersOf(contract).get(key) ?? [];
  // Callers see the doc block of the overload that they call, and never that of the code behind it.
  const overloads = declarations.filter((it) => !asMethod(it)?.body);
  const homes = overloads.length > 0 ? overloads : declarations.slice(0, 1);
  const target = draft.in(contract.node);
  if (!isWhole(contract))
    refuse(
      'no-project',
      'Some implementers may be out of view, so those that refuse cannot be listed.',
      contract.node,
    );
  const stubs = unique([stub, ...realImplementationsOf(contract, key)].map(({ member }) => member))
    .flatMap((it) => asMethod(it) ?? [])
    .filter((it) => isStub(model, it) && givenName(it.member.parent) !== undefined);
  const names = unique(stubs.map(({ member }) => holderName(member))).sort();
  if (names.length > LONGEST_LIST)
    refuse(
      'too-large',
      `${names.length} classes refuse ${code(key)}, which is too many to list.`,
      contract.node,
    );

  const labels = unique(stubs.map((it) => labelOf(contract, it))).sort();
  const sentence = `${UNSUPPORTED} ${list(labels, Infinity)}`;
  for (const home of homes) {
    const mark = unsupportedMarkOf(home);
    if (mark) reword(draft.in(home), mark.words, sentence);
    else addDocTag(draft.in(home), home, `@throws ${errorTypeOf(model, target.file, stubs)}${sentence}.`);
  }
  draft.excused.push(...stubs.filter((it) => !isUnfinished(it)).map((it) => it.member.name));
  for (const { member } of stubs.filter(isUnfinished))
    draft.notes.push(`${code(`${holderName(member)}.${key}`)} reads as unfinished, and is still reported.`);
  return names;
}

/** Only a stub that is meant to stay, and that its class's name describes truly, may be listed. */
function requireMeant({ model, options }: Draft, stub: Method): void {
  const { member } = stub;
  const reach = reachOfStub(model, stub, options.onlyFile ? 'quick' : 'thorough');
  if (reach) refuse('reachable-stub', 'This call runs into the stub, whatever the contract says.', reach);
  if (isUnfinished(stub))
    refuse(
      'not-applicable',
      'The stub reads as unfinished. Implement it, or have its error say why not.',
      member,
    );
  if (givenName(member.parent) === undefined)
    refuse('unnameable', 'What holds the stub has no name to list.', member);
  const owner = ownerOf(model, member);
  const working =
    owner && realImplementationsOf(owner, keyOf(member)).find((it) => !onlyThrows(model, it.signature));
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
    promisesOf(model, it).filter((each) => originOf(model, each) === 'own');
  const promise =
    ownOf(member).find(unsupportedMarkOf) ?? ownOf(member).findLast((it) => ownOf(it).length === 0);
  return (
    (promise && ownerOf(model, promise)) ??
    refuse('not-editable', 'The contract belongs to a dependency.', member)
  );
}

/** A class's name, with its folder if the name says nothing that the contract's does not. */
function labelOf(contract: Kind, { member }: Method): string {
  const name = holderName(member);
  const isVague =
    contract.name.endsWith(name) || descendantsOf(contract).filter((it) => it.name === name).length > 1;
  const folder = path.basename(folderOf(member.getSourceFile().fileName));
  return `\`${name}\`${isVague && /^[\w.-]+$/.test(folder) ? ` (${folder})` : ''}`;
}

/** TSDoc rejects a type in the tag, and JSDoc's linter asks for one. */
function errorTypeOf(model: Model, { fileName, text }: ts.SourceFile, stubs: readonly Method[]): string {
  const { repository } = model;
  const isLinted = [packageOf(repository, fileName), repository.root].some((it) =>
    manifestIn(repository, it).dependencies.has('eslint-plugin-jsdoc'),
  );
  if (!isLinted && !/@throws\s+\{/.test(text)) return '';
  const types = stubs.map((stub) => {
    const error = failureOf(stub)?.error;
    return (error && ts.isNewExpression(error) && pathOf(error.expression)) || 'Error';
  });
  return `{${only(unique(types)) ?? 'Error'}} `;
}

/** The other stubs of a class, one for each name. Those about the same thing belong in one change. */
export function stubsBeside(model: Model, { member }: Method): { stub: Method; isRelated: boolean }[] {
  const stubs = methodsIn(member.parent).filter((it) => isReportedStub(model, it));
  const topic = topicOf(keyOf(member));
  return [...groupBy(stubs, (it) => keyOf(it.member))].flatMap(([key, [stub]]) =>
    stub && key !== keyOf(member) ? { stub, isRelated: topic !== '' && topicOf(key) === topic } : [],
  );
}
