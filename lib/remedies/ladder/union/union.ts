import { type NonEmpty, unique } from '../../../collections.js';
import { angled, fits, indented } from '../../../edit/code.js';
import { copy, type Site } from '../../../edit/copy.js';
import type { Draft } from '../../../edit/draft.js';
import { exportBeside, importedSymbolOf, newTopLevelName, statementOf } from '../../../edit/new-types.js';
import { nameOfNew, nameOfSymbol } from '../../../edit/references.js';
import { refuse } from '../../../edit/refusal.js';
import { kindName, typeCode } from '../../../edit/type-text.js';
import { INTERFACE_PREFIX } from '../../../conventions.js';
import { isA } from '../../../model/family/hierarchy.js';
import { declarationOf, type Kind, kindOfType, typeParametersOf } from '../../../model/family/kinds.js';
import { Supply } from '../../../model/flow/supply.js';
import { constituents, symbolAt } from '../../../model/names/symbols.js';
import { presentParts, typeArgumentsOf } from '../../../model/names/types.js';
import { isExported } from '../../../syntax/exports.js';
import type { Ladder } from '../../../syntax/read-ladders.js';
import ts from '../../../typescript.js';
import { code } from '../../../words.js';
import { requireAllUsers, requireWithinLimits } from '../../limits.js';
import { retype, valuesBlamedAt } from '../../retype.js';
import { typeOfClass } from '../../type-arguments.js';
import { writeCheck } from './check.js';
import { existingUnionOf, leftOverBy, unionMembersOf } from './members.js';
import { obstacleToUnion } from './obstacle.js';
import { laddersOf } from '../../../model/class-tests/tested-classes.js';
import { codeOf } from '../../../smells/ladder/branch-code.js';
import { exits } from '../../../syntax/control-flow.js';
import { contains } from '../../../syntax/walk.js';
import { readText } from '../../../repository/disk.js';
import { readManifest } from '../../../repository/package-json.js';
import { foldersFrom, folderOf, inFolder } from '../../../repository/paths.js';
import { mayImportDirectly } from '../../../edit/specifiers.js';

/** The subject and all that its value comes from get a union of the family's classes, and each ladder ends in a check. */
export function toUnion(draft: Draft, ladders: NonEmpty<Ladder>, contract: Kind): string {
  for (const ladder of ladders) {
    requireWithinLimits(ladder, contract);
    const obstacle = obstacleToUnion(ladder, contract);
    if (obstacle !== undefined) refuse('not-applicable', obstacle, ladder.first.node);
  }
  draft.in(contract.node);
  requireSatisfies(ladders[0].first.node);
  requireAllUsers(draft, contract);
  const union = unionFor(draft, contract, ladders);
  const supply = new Supply(contract, (kind) => !union.members.some((it) => isA(kind, it)));
  const subjects = ladders.map(({ first }) => first.subject);
  const blamed = draft.options.misfits?.flatMap(valuesBlamedAt) ?? [];
  const references = unique(
    supply.behind([...subjects, ...blamed]).flatMap((it) => supply.linkAt(it).references),
  );
  for (const reference of references)
    retype(draft, reference, narrowerTypesFor(draft, reference, contract, union));
  for (const ladder of ladders) checkLadder(draft, ladder, contract, union, supply);
  return `Check ${ladders.length > 1 ? `${ladders.length} ladders` : 'the ladder'} against the union ${code(union.name)}`;
}

/** The command may bring a newer TypeScript than the project has. */
function requireSatisfies(at: ts.Node): void {
  const manifests = foldersFrom(folderOf(at.getSourceFile().fileName)).map((it) =>
    readManifest(readText(inFolder(it, 'node_modules/typescript/package.json'))),
  );
  const version = manifests.find((it) => it.version !== undefined)?.version ?? '';
  if (/^([1-3]\.|4\.[0-8]\.)/.test(version))
    refuse('wrong-syntax', `The check needs TypeScript 4.9, and the project has ${code(version)}.`, at);
}

interface Union {
  readonly name: string;
  readonly members: readonly Kind[];
  nameAt(at: ts.Node): string;
}

function unionFor(draft: Draft, contract: Kind, ladders: readonly Ladder[]): Union {
  const members = unionMembersOf(contract, ladders);
  const existing = draft.options.name === undefined ? existingUnionOf(contract, members) : undefined;
  const symbol = existing && symbolAt(draft.model, existing.alias.name);
  if (symbol)
    return {
      name: symbol.name,
      members: existing.members,
      nameAt: (at) => nameOfSymbol(draft, symbol, at, 'type'),
    };

  const name = newTopLevelName(
    draft,
    `Any${contract.name.replace(INTERFACE_PREFIX, '').replace(/^(Abstract|Base)(?=[A-Z])/, '')}`,
    draft.options.name,
  );
  const neighbour = neighbourOf(contract, members);
  const statement = statementOf(neighbour);
  const home = statement.getSourceFile();
  const parameters = typeParametersOf(contract);
  const spellings = new Map(parameters.map((it) => [it as ts.Node, it.name.text]));
  const site = { draft, at: statement, spellings };
  const types = members.map((it) => typeOfClass(site, it, contract, [...spellings.values()]));
  const heading = `${isExported(declarationOf(contract)) ? 'export ' : ''}type ${name}${angled(parameters.map((it) => copy(draft, [it], site)))} =`;
  const target = draft.in(statement);
  const flat = `${heading} ${types.join(' | ')}`;
  const tall = `${heading}\n${indented(types.map((it) => `| ${it}`).join('\n'))}`;
  target.insertAfter(statement, (fits(flat, target.style, 0) ? flat : tall) + target.style.semi);
  let isPassedOn = false;
  const nameAt = (at: ts.Node): string => {
    if (mayImportDirectly(draft.model, at.getSourceFile(), home))
      return nameOfNew(draft, name, home, at, 'type');
    // Only another package needs the union among the exports.
    if (!isPassedOn) exportBeside(draft, neighbour, [name]);
    isPassedOn = true;
    return nameOfNew(draft, name, home, at, 'type', importedSymbolOf(neighbour));
  };
  return { name, members, nameAt };
}

/** The union goes below the last class if they all share a file, and else below the contract. */
function neighbourOf(contract: Kind, members: readonly Kind[]): Kind {
  const files = unique(members.map(({ node }) => node.getSourceFile()));
  return (
    (files.length === 1 ? members.toSorted((a, b) => b.node.pos - a.node.pos)[0] : undefined) ?? contract
  );
}

const MOST_LISTED = 3;

/** The union in the place of the contract, and its classes in the place of a class in between. */
function narrowerTypesFor(
  draft: Draft,
  reference: ts.TypeReferenceNode,
  contract: Kind,
  union: Union,
): string[][] {
  const { model } = draft;
  const type = model.checker.getTypeFromTypeNode(reference);
  const kind = kindOfType(model, type) ?? contract;
  const site = { draft, at: reference };
  const isPlain = symbolAt(model, reference.typeName) === importedSymbolOf(kind);
  const passed = isPlain
    ? (reference.typeArguments?.map((it) => copy(draft, [it], undefined)) ?? [])
    : typeArgumentsOf(model, type).map((it) => typeCode(site, it));
  if (kind === contract) return [[union.nameAt(reference) + angled(passed)]];
  const below = union.members.filter((it) => isA(it, kind));
  if (below.length === 0)
    refuse('outside-family', `${code(kind.name)} has no class that the union could stand for.`, reference);
  if (below.length > MOST_LISTED && typeParametersOf(contract).length === 0)
    return [[`Extract<${union.nameAt(reference)}, ${copy(draft, [reference], undefined)}>`]];
  return below.map((it) => [typeOfClass(site, it, kind, passed)]);
}

function checkLadder(draft: Draft, ladder: Ladder, contract: Kind, { members }: Union, supply: Supply): void {
  const { model } = draft;
  const { subject } = ladder.first;
  const site: Site = { draft, at: subject };
  const type = model.checker.getTypeAtLocation(subject);
  const present = presentParts(model, type);
  const passed = (): string[] =>
    present.flatMap((it) => typeArgumentsOf(model, it)).map((it) => typeCode(site, it));
  const absent = constituents(type)
    .filter((it) => it.flags & (ts.TypeFlags.Null | ts.TypeFlags.Undefined))
    .map((it) => model.checker.typeToString(it));
  const arriving = members.filter((kind) => !isTestedAbove(ladder, kind));
  const isUnchecked = (node: ts.Node): boolean =>
    ts.isAssertionExpression(node) || supply.linkAt(node).lost.length > 0;
  writeCheck(draft, ladder, {
    left: [...leftOverBy(ladder, arriving).map((it) => typeOfClass(site, it, contract, passed())), ...absent],
    wideType: () => [kindName(site, contract) + angled(passed()), ...absent].join(' | '),
    isClosed: !supply.behind([subject]).some(isUnchecked),
  });
}

/** Whether a statement above the ladder has sent a class another way for good. */
function isTestedAbove({ first, branches }: Ladder, kind: Kind): boolean {
  const start = branches[0].chain.node;
  return laddersOf(kind.model, start.getSourceFile()).some(
    (other) =>
      other.first.path === first.path &&
      other.chains.every(({ node }) => node.end <= start.pos && contains(node.parent, start)) &&
      other.branches.every(({ body }) => exits(codeOf(body))) &&
      leftOverBy(other, [kind]).length === 0,
  );
}
