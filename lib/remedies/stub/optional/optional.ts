import { unique } from '../../../collections.js';
import type { Draft } from '../../../edit/draft.js';
import { refuse } from '../../../edit/refusal.js';
import { onlyThrows } from '../../../model/calls/throwing.js';
import { prototypeChainOf } from '../../../model/family/hierarchy.js';
import {
  holderName,
  implementationsOf,
  isInDouble,
  ownerOf,
  declarationsAbove,
  selfReadsOf,
} from '../../../model/family/declarations.js';
import { isTestFile, type Model, optionsOf, originOf } from '../../../model/model.js';
import { isVisibleOutside } from '../../../model/names/audience.js';
import { declarationsAt, usesOfMember } from '../../../model/names/symbols.js';
import { checksNulls } from '../../../model/names/types.js';
import { isPlaceholder } from '../../../smells/stub/forgotten.js';
import { accessOf, isTypeUse } from '../../../syntax/expressions.js';
import {
  asMethod,
  isOptional,
  keyOf,
  type Member,
  type Method,
  modifierOf,
} from '../../../syntax/members.js';
import type { Name } from '../../../syntax/occurrences.js';
import { contains, isJavaScript, isWithin } from '../../../syntax/walk.js';
import ts from '../../../typescript.js';
import { code, codeList } from '../../../words.js';
import { requireAllUsers, requireEditable, requireSmallFamily } from '../../limits.js';
import { placeForOverride, replaceWithDeclaration } from '../bodiless.js';
import { deleteAll, dropOverrideModifiers } from '../delete-stub.js';
import { isInIndifferentTest } from './call-position.js';
import { checkCalls } from './checks.js';
import { failsAlike } from './failure.js';

/** Checks in more places than this would cost the code more than the stubs do. */
const MOST_CHECKS = 25;

/** Makes a member optional and deletes its stubs. A call that could reach one checks, and fails as the stub did. */
export function toOptional(draft: Draft, stub: Method): string {
  const { model } = draft;
  const key = keyOf(stub.member);
  const declarations = declarationsToChange(model, stub);
  const contracts = declarations.flatMap((it) => ownerOf(model, it) ?? []);
  const [contract = refuseToUncover(stub)] = contracts;
  requireSmallFamily(contract);
  requireUncalledAtHome(model, stub, declarations);

  requireEditable(draft, contracts);
  for (const it of contracts) requireAllUsers(draft, it);

  const implementations = unique(
    [stub, ...contracts.flatMap((it) => implementationsOf(it, key))].map(({ member }) => member),
  );
  const calls = callsThrough(model, unique([...declarations, ...implementations]));
  const throwing = unique([...declarations, ...implementations]).filter(
    (it) => onlyThrows(model, it) && (it === stub.member || !isInDouble(model, it)),
  );
  const goingOf = (members: readonly Member[]): Member[] =>
    members.filter((member) =>
      declarationsAbove(model, member).every((it) => !asMethod(it)?.body || members.includes(it)),
    );
  const needsCheck =
    (gone: readonly Member[]) =>
    (name: Name): boolean =>
      !isWithin(gone, name) &&
      declarationsAt(model, name).some((it) => [...declarations, ...gone].includes(it as Member));
  // One check can only repeat one error, so stubs that say something else stay.
  const gone = goingOf(
    calls.filter(needsCheck(throwing)).some((it) => !isInIndifferentTest(model, it))
      ? throwing.filter((it) => failsAlike(model, it, stub))
      : throwing,
  );
  if (!gone.includes(stub.member)) refuseToUncover(stub);
  const checked = calls.filter(needsCheck(gone));
  if (checked.filter((it) => !isTestFile(model, it.getSourceFile())).length > MOST_CHECKS)
    draft.doubt('too-large', `${checked.length} calls would each need a check.`, ...checked.slice(0, 3));
  const doomed = checked.filter((name) =>
    declarationsAt(model, name).every(
      (it) => !declarations.includes(it as Member) && !inheritsDeclaration(model, it as Member, declarations),
    ),
  );
  if (doomed.length > 0)
    refuse(
      'reachable-stub',
      'These calls can only throw. Implement the member, or take them out.',
      ...doomed,
    );

  for (const declaration of declarations) declareOptional(draft, declaration);
  // Only what fulfils an abstract member may go without the keyword.
  for (const member of implementations.filter(
    (it) => !gone.includes(it) && optionsOf(model, it).noImplicitOverride,
  ))
    if (
      inheritsDeclaration(model, member, declarations) &&
      !isJavaScript(member) &&
      !modifierOf(member, ts.SyntaxKind.OverrideKeyword)
    )
      draft.in(member).insert(placeForOverride(member), 'override ');
  for (const member of gone.filter((it) => !declarations.includes(it))) deleteAll(draft, member);
  dropOverrideModifiers(draft, contract, key, (it) => gone.includes(it) && !declarations.includes(it));
  const asserted = checked.filter((it) => isInIndifferentTest(model, it));
  for (const name of asserted.filter((it) => !isJavaScript(it) && checksNulls(model)))
    draft.in(name).insert(accessOf(name).end, '!');
  checkCalls(
    draft,
    checked.filter((it) => !asserted.includes(it)),
    stub,
  );
  const staying = throwing.filter((it) => !gone.includes(it));
  if (staying.length > 0)
    draft.notes.push(`The stubs in ${codeList(staying.map(holderName))} fail in another way, and stay.`);
  if (contracts.some((it) => isVisibleOutside(it, key)))
    draft.notes.push(`Code outside the repository that calls ${code(key)} must now check for it too.`);
  return `Make ${code(`${contract.name}.${key}`)} optional`;
}

function refuseToUncover({ member }: Method): never {
  refuse(
    'resolves-otherwise',
    'Without the stub its class would inherit a member that does something else.',
    member,
  );
}

/** The declarations that are to become optional: those above the stub without code, and a throw that has none above it. */
function declarationsToChange(model: Model, { member }: Method): Member[] {
  const all = [member, ...declarationsAbove(model, member)];
  const declarations = all.filter(
    (it) =>
      !asMethod(it)?.body ||
      (ts.isClassLike(it.parent) &&
        declarationsAbove(model, it).every((above) => !ts.isClassLike(above.parent)) &&
        isPlaceholder(model, asMethod(it) as Method)),
  );
  const odd =
    all.find(
      (it) => isJavaScript(it) || ts.isAccessor(it) || ts.isParameter(it) || !ts.isIdentifier(it.name),
    ) ?? declarations.find(ts.isPropertyDeclaration);
  if (odd)
    refuse(
      'not-applicable',
      'Only a plainly named method of a TypeScript contract can be made optional.',
      odd,
    );
  const foreign = declarations.find((it) => originOf(model, it) !== 'own');
  if (foreign) refuse('not-editable', `${code(holderName(foreign))} belongs to a dependency.`, member);
  return declarations;
}

/** This needs no other file, so an editor learns it too. */
function requireUncalledAtHome(model: Model, stub: Method, declarations: readonly Member[]): void {
  const { member } = stub;
  if (declarations.includes(member) || inheritsDeclaration(model, member, declarations)) return;
  const owner = ownerOf(model, member);
  const own = (owner ? selfReadsOf(owner, keyOf(member)) : []).filter(
    (it) => contains(member.parent, it) && !contains(member, it),
  );
  if (own.length > 0)
    refuse('reachable-stub', 'These calls can only throw. Implement the member, or take them out.', ...own);
}

function callsThrough(model: Model, members: readonly Member[]): Name[] {
  return unique(members.flatMap((it) => usesOfMember(model, it))).filter(
    (it) => !isTypeUse(it) && !ts.isLiteralTypeNode(it.parent),
  );
}

/** Whether a class still has the member, as optional, once its own declaration is gone. */
function inheritsDeclaration(model: Model, member: Member, declarations: readonly Member[]): boolean {
  const owner = ownerOf(model, member);
  return (
    owner !== undefined &&
    [...prototypeChainOf(owner)].some(({ node }) => declarations.some(({ parent }) => parent === node))
  );
}

function declareOptional(draft: Draft, declaration: Member): void {
  const target = draft.in(declaration);
  const method = asMethod(declaration);
  if (method?.body) {
    replaceWithDeclaration(draft, method, 'optional');
    return;
  }
  // Subclasses must supply an abstract member even if it is optional.
  const modifier = modifierOf(declaration, ts.SyntaxKind.AbstractKeyword);
  if (modifier) target.replace({ pos: modifier.getStart(), end: modifier.end + 1 }, '');
  if (!isOptional(declaration)) target.insert(declaration.name.end, '?');
}
