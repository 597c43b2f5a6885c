import { angled, braced } from '../../../edit/code.js';
import { copy } from '../../../edit/copy.js';
import type { Draft } from '../../../edit/draft.js';
import { exportBeside, importedSymbolOf, newTopLevelName, statementOf } from '../../../edit/new-types.js';
import { nameOfNew } from '../../../edit/references.js';
import { refuse } from '../../../edit/refusal.js';
import {
  descendantsOf,
  heritageOf,
  isA,
  isClassExtension,
  parentsOf,
  topmostOf,
} from '../../../model/family/hierarchy.js';
import {
  declarationOf,
  isClass,
  type Kind,
  kindNamed,
  kindOfType,
  typeParametersOf,
} from '../../../model/family/kinds.js';
import { holderName, membersOf, ownerOf, declarationsAbove } from '../../../model/family/declarations.js';
import { isDeclarationOnly, type Role } from '../../../model/family/roles.js';
import { declarationAt } from '../../../model/names/symbols.js';
import { spanWithComments } from '../../../syntax/comments.js';
import { isExported } from '../../../syntax/exports.js';
import { hasModifier, keyOf, type Member } from '../../../syntax/members.js';
import { isJavaScript } from '../../../syntax/walk.js';
import ts from '../../../typescript.js';
import { code, codeList } from '../../../words.js';
import { requireAllUsers, requireEditable, requireSmallFamily } from '../../limits.js';
import { argumentsToAncestor, typeOfClass } from '../../type-arguments.js';
import { deleteAll, dropOverrideModifiers } from '../delete-stub.js';
import { hasRole, needsOfConsumers } from './consumers.js';
import { roleNameFor } from './role-name.js';
import { requireTypeScript, retype } from '../../retype.js';

/** Moves the stubbed members of an own contract into role interfaces, and types each consumer with the roles it uses. */
export function segregate(draft: Draft, contract: Kind, roles: readonly Role[]): string {
  const { model } = draft;
  requireSmallFamily(contract);
  requireEditable(draft, [contract]);
  for (const { member } of roles.flatMap(({ stubs }) => stubs)) draft.in(member);
  if (roles.length === 0)
    refuse(
      'not-applicable',
      'The member comes with code from a base class, which an interface cannot hold.',
      contract.node,
    );
  for (const role of roles) requireSeparable(contract, role);
  requireAllUsers(draft, contract);

  const names = new Map<Role, string>();
  for (const role of roles) {
    const wish = roleNameFor(contract, role);
    names.set(
      role,
      newTopLevelName(draft, wish, names.size === 0 ? draft.options.name : undefined, [...names.values()]),
    );
  }
  const home = contract.node.getSourceFile();
  const spell = (needed: Iterable<Role>, at: ts.Node, typeArguments: string): string[] => {
    requireTypeScript(at);
    return roles
      .filter((role) => [...needed].includes(role))
      .map(
        (role) =>
          nameOfNew(draft, names.get(role) ?? '', home, at, 'type', importedSymbolOf(contract)) +
          typeArguments,
      );
  };

  for (const [reference, { roles: needed, refusers }] of needsOfConsumers(draft, contract, names)) {
    const kind = kindOfType(model, model.checker.getTypeFromTypeNode(reference));
    const isContract =
      kind === contract && declarationAt(model, reference.typeName) === declarationOf(contract);
    if (!isContract && typeParametersOf(contract).length > 0)
      refuse('untraceable', 'A consumer names a generic contract indirectly.', reference);
    const parts = [
      ...(isContract ? [] : [copy(draft, [reference], undefined)]),
      ...spell(needed, reference, isContract ? typeArgumentsCode(draft, reference) : ''),
    ];
    const site = { draft, at: reference };
    const passed = reference.typeArguments?.map((it) => copy(draft, [it], undefined)) ?? [];
    const others = topmostOf([...refusers]);
    retype(draft, reference, [parts, ...others.map((it) => [typeOfClass(site, it, contract, passed)])]);
  }
  for (const kind of descendantsOf(contract)) declareRoles(draft, contract, kind, roles, spell);

  const statement = statementOf(contract);
  draft
    .in(statement)
    .insertAfter(
      statement,
      roles.map((role) => roleInterface(draft, contract, role, names.get(role) ?? '')).join('\n\n'),
    );
  exportBeside(draft, contract, [...names.values()]);
  for (const role of roles) {
    const { keys, stubs } = role;
    const declarations = keys.flatMap((key) => membersOf(contract).get(key) ?? []);
    for (const member of declarations) draft.in(member).deleteMember(member, true);
    const repeats = descendantsOf(contract)
      .filter((kind) => !hasRole(kind, contract, role))
      .flatMap((kind) => keys.flatMap((key) => membersOf(kind).get(key) ?? []))
      .filter(isDeclarationOnly);
    const gone = [...declarations, ...repeats, ...stubs.map(({ member }) => member)];
    for (const member of gone.slice(declarations.length)) deleteAll(draft, member);
    for (const key of keys) dropOverrideModifiers(draft, contract, key, (it) => gone.includes(it));
  }
  return `Split ${codeList(roles.flatMap(({ keys }) => keys))} out of ${code(contract.name)}`;
}

function requireSeparable(contract: Kind, role: Role): void {
  const { model } = contract;
  if (isJavaScript(contract.node))
    refuse('not-applicable', 'JavaScript has no interfaces to split into.', contract.node);
  const isOwnDeclaration = (member: Member): boolean => {
    const owner = ownerOf(model, member);
    return owner !== undefined && isA(owner, contract) && isDeclarationOnly(member);
  };
  for (const { member } of role.stubs) {
    const other = declarationsAbove(model, member).find(
      (it) => !isOwnDeclaration(it) && !role.stubs.some((stub) => stub.member === it),
    );
    if (other)
      refuse(
        'still-used',
        `${code(holderName(member))} also gets ${code(keyOf(member))} from ${code(holderName(other))}.`,
        other,
      );
  }
  const hidden = role.keys
    .flatMap((key) => membersOf(contract).get(key) ?? [])
    .find((it) => hasModifier(it, ts.ModifierFlags.Protected));
  if (hidden) refuse('not-applicable', 'An interface cannot hold a protected member.', hidden);
}

function typeArgumentsCode(draft: Draft, { typeArguments }: ts.NodeWithTypeArguments): string {
  return angled(typeArguments?.map((it) => copy(draft, [it], undefined)) ?? []);
}

type Spell = (roles: Iterable<Role>, at: ts.Node, typeArguments: string) => string[];

/** Makes a class or interface that has a role say so, unless a parent already does. */
function declareRoles(draft: Draft, contract: Kind, kind: Kind, roles: readonly Role[], spell: Spell): void {
  const own = roles.filter(
    (role) =>
      hasRole(kind, contract, role) && !parentsOf(kind).some((parent) => hasRole(parent, contract, role)),
  );
  if (own.length === 0) return;
  const clause = kind.nodes
    .flatMap(heritageOf)
    .find((it) => kindNamed(draft.model, it.expression) === contract && !isClassExtension(it));
  if (clause) {
    draft.in(clause).replace(clause, spell(own, clause, typeArgumentsCode(draft, clause)).join(', '));
    return;
  }
  const types = spell(
    own,
    kind.node,
    angled(argumentsToAncestor({ draft, at: kind.node }, kind, contract)),
  ).join(', ');
  if (isClass(kind)) draft.in(kind.node).addImplements(kind.node, types);
  else
    draft
      .in(kind.node)
      .insert(
        heritageOf(kind.node).at(-1)?.end ??
          refuse('untraceable', `${code(kind.name)} has no heritage clause to extend.`, kind.node),
        `, ${types}`,
      );
}

function roleInterface(draft: Draft, contract: Kind, { keys }: Role, name: string): string {
  const members = keys
    .flatMap((key) => membersOf(contract).get(key) ?? [])
    .map((member) => {
      const modifiers = ts.canHaveModifiers(member) ? (ts.getModifiers(member) ?? []) : [];
      const edits = modifiers
        .filter(({ kind }) => kind !== ts.SyntaxKind.ReadonlyKeyword)
        .map((it) => ({ pos: it.getStart(), end: it.end + 1, text: '' }));
      return copy(draft, [member], undefined, { span: spanWithComments(member), edits });
    });
  const parameters = typeParametersOf(contract);
  const heading = `interface ${name}${angled(parameters.map((it) => copy(draft, [it], undefined)))} extends ${contract.name}${angled(parameters.map((it) => it.name.text))}`;
  const isAiry = /\n\s*\n/.test(contract.node.getText());
  return `${isExported(declarationOf(contract)) ? 'export ' : ''}${heading} ${braced(members.join(isAiry ? '\n\n' : '\n'))}`;
}
