import { groupBy, unique } from '../collections.js';
import { applyEdits, type TextEdit } from '../edit/text-edits.js';
import type { Model } from '../model/model.js';
import type { Plan } from '../remedies/plan.js';
import { compiledNameOf } from '../repository/components/component-names.js';
import { parseFile } from '../repository/trees/parse.js';
import { asMethod, isMember, keyOf, type Member } from '../syntax/members.js';
import { findAll } from '../syntax/walk.js';
import ts from '../typescript.js';

// What a plan changes, read from its result. No remedy has to report it, so none can forget to.

/** The declarations of one name in one class, interface or object literal. Those from after the plan have no types. */
export interface MemberChange {
  readonly holder: ts.Node;
  readonly key: string;
  readonly before: readonly Member[];
  readonly after: readonly Member[];
}

/** A node that is there before and after a plan, with an edit inside it. */
export interface Edited<Node = ts.Node> {
  readonly before: Node;
  readonly after: Node;
}

export interface Difference {
  /** The members that a holder no longer declares, or no longer has code for. */
  readonly lost: readonly MemberChange[];
  /** The members with code that are new to a holder. */
  readonly gained: readonly MemberChange[];
  /** The names of the members that have gone to another class, which may be a new one. */
  readonly moved: ReadonlySet<string>;
  readonly functions: readonly Edited<ts.SignatureDeclaration>[];
  /** The types that are written otherwise, where the code around them stays. */
  readonly retyped: readonly ts.TypeNode[];
}

export function differenceOf(model: Model, { changes, isMeantToUncover }: Plan): Difference {
  const files = changes.flatMap(({ fileName, before: text = '', edits }) => {
    const name = compiledNameOf(fileName);
    const before = model.program.getSourceFile(name);
    const after = parseFile(name, applyEdits(text, edits), { languageVersion: ts.ScriptTarget.Latest }, true);
    return before && after ? { before, after, edits } : [];
  });
  const edited = files.flatMap((it) => editedNodesIn(it, it.edits));
  // What the user asked to uncover is still there under its name.
  const members = isMeantToUncover ? [] : edited.flatMap(memberChangesIn);
  const lost = members.filter(
    ({ before, after }) =>
      before.length > 0 && (after.length === 0 || (before.some(hasCode) && !after.some(hasCode))),
  );
  const keysWithCode = (side: keyof Edited): string[] =>
    files.flatMap((it) => classKeysAmong(findAll(it[side], isMember)));
  const [was, is] = [keysWithCode('before'), keysWithCode('after')];
  const count = (keys: readonly string[], key: string): number => keys.filter((it) => it === key).length;
  const lostKeys = classKeysAmong(lost.flatMap(({ before }) => before));
  return {
    lost,
    gained: members.filter(({ before, after }) => before.length === 0 && after.some(hasCode)),
    moved: new Set(lostKeys.filter((key) => count(is, key) > count(was, key) - count(lostKeys, key))),
    functions: edited.filter((it): it is Edited<ts.SignatureDeclaration> => ts.isFunctionLike(it.before)),
    retyped: files.flatMap(({ before, edits }) => retypedIn(before, edits)),
  };
}

function classKeysAmong(members: readonly Member[]): string[] {
  return members.filter((it) => ts.isClassLike(it.parent) && hasCode(it)).map(keyOf);
}

/** Whether a member exists at run time. */
export function hasCode(member: ts.Node): boolean {
  if (ts.isObjectLiteralElementLike(member) && ts.isObjectLiteralExpression(member.parent)) return true;
  return asMethod(member)?.body !== undefined || (ts.isPropertyDeclaration(member) && !!member.initializer);
}

/** The list in a node's braces or parentheses. A node is known again by where that opens. */
function listIn(node: ts.Node): ts.NodeArray<ts.Node> | undefined {
  if (ts.isObjectLiteralExpression(node)) return node.properties;
  if (ts.isFunctionLike(node)) return node.parameters;
  const isHolder = ts.isClassLike(node) || ts.isInterfaceDeclaration(node) || ts.isTypeLiteralNode(node);
  return isHolder ? node.members : undefined;
}

function editedNodesIn(file: Edited<ts.SourceFile>, edits: readonly TextEdit[]): Edited[] {
  const results = new Map(findAll(file.after, (it) => !!listIn(it)).map((it) => [listIn(it)?.pos, it]));
  const isUntouched = (node: ts.Node): boolean =>
    !edits.some(({ pos, end }) => pos < node.end && node.pos <= end);
  return findAll(file.before, (it) => !isUntouched(it), isUntouched).flatMap((before) => {
    const opening = (listIn(before)?.pos ?? 0) - 1;
    if (opening < 0 || edits.some(({ pos, end }) => pos <= opening && opening < end)) return [];
    const shift = edits
      .filter(({ end }) => end <= opening)
      .reduce((sum, { pos, end, text }) => sum + text.length - (end - pos), 0);
    const after = results.get(opening + shift + 1);
    return after ? { before, after } : [];
  });
}

function memberChangesIn(holder: Edited): MemberChange[] {
  const [before, after] = [holder.before, holder.after].map((it) =>
    groupBy(listIn(it)?.filter(isMember) ?? [], keyOf),
  );
  return unique([...(before?.keys() ?? []), ...(after?.keys() ?? [])]).map((key) => ({
    holder: holder.before,
    key,
    before: before?.get(key) ?? [],
    after: after?.get(key) ?? [],
  }));
}

function retypedIn(file: ts.SourceFile, edits: readonly TextEdit[]): ts.TypeNode[] {
  const holdsEdit = (node: ts.Node): boolean =>
    edits.some(({ pos, end }) => node.pos <= pos && end <= node.end && pos < end);
  return findAll(file, ts.isTypeNode, (it) => ts.isTypeNode(it) || !holdsEdit(it)).filter(holdsEdit);
}
