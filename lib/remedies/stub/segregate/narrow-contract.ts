import { only, reachable, unique } from '../../../collections.js';
import { quoted } from '../../../edit/code.js';
import { copy } from '../../../edit/copy.js';
import type { Draft } from '../../../edit/draft.js';
import { refuse } from '../../../edit/refusal.js';
import { heritageOf, isClassExtension, isOfFamily } from '../../../model/family/hierarchy.js';
import { type Kind, kindOfNode } from '../../../model/family/kinds.js';
import { membersOf, overridesOf, declarationsAbove, propertyOf } from '../../../model/family/declarations.js';
import { isValue, originsOf } from '../../../model/flow/edges.js';
import { contentsOf, inflowsOf, type Slot, slotsOf, typeMentionsOf } from '../../../model/flow/slots.js';
import { originOf } from '../../../model/model.js';
import { usesOfMember } from '../../../model/names/symbols.js';
import { isStub, type StubFinding } from '../../../smells/stub/stub.js';
import { accessOf } from '../../../syntax/expressions.js';
import { annotationOf, asMethod, isMember, keyOf } from '../../../syntax/members.js';
import { contains, isJavaScript } from '../../../syntax/walk.js';
import ts from '../../../typescript.js';
import { code, codeList } from '../../../words.js';
import { requireAllUsers } from '../../limits.js';
import { deleteAll } from '../delete-stub.js';

/** For a contract that cannot be changed: the class promises, and its consumers ask for, only the part that holds. */
export function narrowContract(draft: Draft, { method, contract }: StubFinding): string {
  const { model } = draft;
  const holder = method.member.parent;
  const kind = kindOfNode(model, holder);
  const clauses = heritageOf(holder).filter((it) =>
    propertyOf(model, model.checker.getTypeAtLocation(it), method.member),
  );
  const clause = only(clauses);
  if (!kind || !clause || isClassExtension(clause) || isJavaScript(holder)) {
    refuse(
      'not-editable',
      `${code(contract.name)} belongs to a dependency, and only an \`implements\` clause can be narrowed.`,
      method.member,
    );
  }
  requireAllUsers(draft, kind);
  const type = model.checker.getTypeAtLocation(clause);
  const stubs = [...membersOf(kind).values()].flat().filter((member) => {
    const own = asMethod(member);
    return (
      own &&
      propertyOf(model, type, member) &&
      isStub(model, own) &&
      declarationsAbove(model, member).every((it) => originOf(model, it) !== 'own')
    );
  });
  const { slots, holds } = slotsHolding(kind, contract);
  const owed = [...slots].find(
    (slot) => isMember(slot) && declarationsAbove(model, slot).some((it) => originOf(model, it) !== 'own'),
  );
  if (owed)
    refuse(
      'still-used',
      `A dependency expects a whole ${code(contract.name)} here, and may get a ${code(kind.name)}.`,
      owed,
    );
  const throughContract = stubs
    .flatMap((member) => declarationsAbove(model, member))
    .flatMap((declaration) => usesOfMember(model, declaration));
  const uses = [
    ...stubs.flatMap((member) => usesOfMember(model, member)),
    ...throughContract.filter(
      ({ parent }) => ts.isPropertyAccessExpression(parent) && holds(parent.expression),
    ),
  ];
  draft.leave('reachable-stub', 'These calls may be on the class that only throws.', ...uses);
  const keys = unique(stubs.map(keyOf));
  const overriding = keys.flatMap((key) => overridesOf(kind, key))[0];
  if (overriding) refuse('still-used', 'A subclass overrides the stub.', overriding);
  const consumers = typeMentionsOf(contract)
    .map((mention) => accessOf(mention).parent)
    .filter((type) => [...slots].some((slot) => contains(annotationOf(slot) ?? clause, type)));
  for (const type of unique([clause, ...consumers])) {
    const target = draft.in(type);
    const omitted = keys.map((key) => quoted(key, target.style)).join(' | ');
    target.replace(type, `Omit<${copy(draft, [type], undefined)}, ${omitted}>`);
  }
  for (const member of stubs) deleteAll(draft, member);
  return `Implement ${code(contract.name)} without ${codeList(keys)}`;
}

/** The project's own variables, parameters and results of the contract's type that an instance of a class can get into. */
function slotsHolding(
  kind: Kind,
  contract: Kind,
): { slots: Set<Slot>; holds: (value: ts.Expression) => boolean } {
  const { model } = kind;
  const slots = new Set<Slot>();
  // What has a written type is judged by that. Anything else is whatever it was taken from.
  const isInferred = (node: ts.Node): boolean =>
    isValue(node) ? !ts.isAssertionExpression(node) : !annotationOf(node);
  const isInstance = (node: ts.Node): boolean =>
    isValue(node) &&
    contentsOf(model, model.checker.getTypeAtLocation(node)).some((it) => isOfFamily(it, kind));
  const holds = (value: ts.Expression): boolean =>
    [...reachable<ts.Node>([value], (it) => (isInferred(it) ? originsOf(model, it).sources : []))].some(
      (it) => slots.has(it as Slot) || isInstance(it),
    );
  for (let size = -1; size < slots.size;) {
    size = slots.size;
    for (const slot of slotsOf(contract)) if (inflowsOf(model, slot).values.some(holds)) slots.add(slot);
  }
  return { slots, holds };
}
