import { groupsOf, unique, type NonEmpty } from '../../../collections.js';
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
import { declarationsAt, symbolAt, usesOfMember } from '../../../model/names/symbols.js';
import { checksNulls, mayBeAbsent } from '../../../model/names/types.js';
import { isPlaceholder } from '../../../smells/stub/forgotten.js';
import { accessOf, isTypeUse } from '../../../syntax/expressions.js';
import { asMethod, keyOf, type Member, type Method, modifierOf } from '../../../syntax/members.js';
import type { Name } from '../../../syntax/occurrences.js';
import { contains, isJavaScript, isWithin } from '../../../syntax/walk.js';
import ts from '../../../typescript.js';
import { code, codeList } from '../../../words.js';
import { requireAllUsers, requireEditable, requireSmallFamily } from '../../limits.js';
import { placeForOverride } from '../bodiless.js';
import { deleteAll, dropOverrideModifiers } from '../delete-stub.js';
import { isInIndifferentTest } from './call-position.js';
import { checkUses, type Gap } from './checks.js';
import { failsAlike } from './failure.js';
import { isDeclarationOnly } from '../../../model/family/roles.js';
import { declareOptional, answerNothing } from './declare-optional.js';

/** Checks in more places than this would cost the code more than the stubs do. */
const MOST_CHECKS = 25;

const CAN_ONLY_THROW = 'These calls can only throw. Implement the member, or take them out.';

/** Makes members optional and deletes their stubs. A use that could reach one checks, and fails as the stub did. */
export function toOptional(draft: Draft, stubs: NonEmpty<Method>): string {
  const changes = groupsOf(stubs, ({ member }) => keyOf(member)).map(([stub]) => makeOptional(draft, stub));
  checkUses(draft, changes);
  const names = changes.map(({ contract, stub }) => `${contract.name}.${keyOf(stub.member)}`);
  return `Make ${codeList(names)} optional`;
}

function makeOptional(draft: Draft, stub: Method): Gap {
  const { model } = draft;
  const key = keyOf(stub.member);
  const declarations = declarationsToChange(model, stub);
  const contracts = declarations.flatMap((it) => ownerOf(model, it) ?? []);
  const [contract = refuseToUncover(stub)] = contracts;
  requireSmallFamily(contract);
  draft.leave('reachable-stub', CAN_ONLY_THROW, ...callsAtHome(model, stub, declarations));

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
  draft.leave('reachable-stub', CAN_ONLY_THROW, ...doomed);

  for (const declaration of declarations) declareOptional(draft, declaration);
  // Only what fulfils an abstract member may go without the keyword.
  for (const member of implementations.filter(
    (it) => !gone.includes(it) && !ts.isAccessor(stub.member) && optionsOf(model, it).noImplicitOverride,
  ))
    if (
      inheritsDeclaration(model, member, declarations) &&
      !isJavaScript(member) &&
      !modifierOf(member, ts.SyntaxKind.OverrideKeyword)
    )
      draft.in(member).insert(placeForOverride(member), 'override ');
  // A class must still supply an abstract property, so there the getter answers that it has nothing.
  const owes = (it: Member): boolean => ts.isGetAccessor(it) && inheritsDeclaration(model, it, declarations);
  const deleted = gone.filter((it) => !declarations.includes(it) && !owes(it));
  for (const member of deleted) deleteAll(draft, member);
  for (const getter of gone.filter(ts.isGetAccessor).filter((it) => owes(it) && !declarations.includes(it)))
    answerNothing(draft, getter);
  dropOverrideModifiers(draft, contract, key, (it) => deleted.includes(it));
  const asserted = checked.filter((it) => isInIndifferentTest(model, it));
  for (const name of asserted.filter((it) => !isJavaScript(it) && checksNulls(model)))
    draft.in(name).insert(accessOf(name).end, '!');
  const staying = throwing.filter((it) => !gone.includes(it));
  if (staying.length > 0)
    draft.notes.push(`The stubs in ${codeList(staying.map(holderName))} fail in another way, and stay.`);
  if (contracts.some((it) => isVisibleOutside(it, key)))
    draft.notes.push(`Code outside the repository that calls ${code(key)} must now check for it too.`);
  const uses = checked.filter((it) => !asserted.includes(it) && !doomed.includes(it));
  return { contract, stub, uses, holders: gone.map(({ parent }) => parent) };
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
  const isGetter = ts.isGetAccessor(member);
  const odd =
    all.find(
      (it) => isJavaScript(it) || ts.isParameter(it) || !ts.isIdentifier(it.name) || hasSetter(model, it),
    ) ??
    declarations.find((it) =>
      isGetter ? !isDeclarationOnly(it) && !ts.isGetAccessor(it) : ts.isPropertyDeclaration(it),
    );
  if (odd)
    refuse(
      'not-applicable',
      'Only a plainly named method or getter of a TypeScript contract can be made optional.',
      odd,
    );
  const mayBeMissing = (it: Member): boolean => mayBeAbsent(model.checker.getTypeAtLocation(it.name));
  const ambiguous = isGetter ? declarations.find((it) => mayBeMissing(it) || !checksNulls(model)) : undefined;
  if (ambiguous)
    refuse(
      'not-applicable',
      'A working getter may give `undefined` too, so no check could tell the stub from it.',
      ambiguous,
    );
  const foreign = declarations.find((it) => originOf(model, it) !== 'own');
  if (foreign) refuse('not-editable', `${code(holderName(foreign))} belongs to a dependency.`, member);
  return declarations;
}

/** This needs no other file, so an editor learns it too. */
function callsAtHome(model: Model, { member }: Method, declarations: readonly Member[]): ts.Node[] {
  if (declarations.includes(member) || inheritsDeclaration(model, member, declarations)) return [];
  const owner = ownerOf(model, member);
  return (owner ? selfReadsOf(owner, keyOf(member)) : []).filter(
    (it) => contains(member.parent, it) && !contains(member, it),
  );
}

function hasSetter(model: Model, member: Member): boolean {
  return symbolAt(model, member.name)?.declarations?.some(ts.isSetAccessor) ?? false;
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
