import { reachable } from '../collections.js';
import { originsOf } from '../model/flow/edges.js';
import type { Model } from '../model/model.js';
import { localSymbolAt } from '../model/names/symbols.js';
import { type Span, spanOf } from '../syntax/comments.js';
import { isReference, isTypeUse, isWritten, lastName } from '../syntax/expressions.js';
import { jsDocOf } from '../syntax/occurrences.js';
import { declarationInScope, isEsModule } from '../syntax/scopes.js';
import { isJavaScript, isWithin, walk } from '../syntax/walk.js';
import ts from '../typescript.js';
import { code } from '../words.js';
import { lift } from './code.js';
import type { Draft } from './draft.js';
import { carryReference } from './references.js';
import { refuse } from './refusal.js';
import type { TextEdit } from './text-edits.js';

/** A place that code is written for. */
export interface Site {
  readonly draft: Draft;
  /** The scope that names are resolved in. */
  readonly at: ts.Node;
  /** Declarations that the new code brings with it or replaces, and how each is spelled there. */
  readonly spellings?: ReadonlyMap<ts.Node, string>;
}

export interface CopyOptions {
  /** The text to take, if it is more than the nodes. */
  readonly span?: Span;
  /** Nodes to write differently. */
  readonly replacements?: ReadonlyMap<ts.Node, string>;
  readonly edits?: readonly TextEdit[];
  /** Code that moves along, whose declarations therefore stay in scope. */
  readonly companions?: readonly ts.Node[];
}

/** Existing code, fit for a new site. Without a site it stays in its scope, and only its imports are noted. */
export function copy(
  draft: Draft,
  nodes: readonly ts.Node[],
  site: Site | undefined,
  options: CopyOptions = {},
): string {
  const [first] = nodes;
  if (!first) return '';
  const { replacements, companions = nodes } = options;
  const edits = [...(options.edits ?? [])];
  const replace = (node: ts.Node, text: string): void => {
    if (text === node.getText()) return;
    const key = ts.isShorthandPropertyAssignment(node.parent) ? `${node.getText()}: ` : '';
    edits.push({ ...spanOf(node), text: key + text });
  };
  const visit = (node: ts.Node): boolean => {
    if (options.edits?.some(({ pos, end }) => pos <= node.getStart() && node.end <= end)) return false;
    if (site) requireSameMeaning(node, site);
    const replacement = replacements?.get(node);
    if (replacement !== undefined) replace(node, replacement);
    else if (isReference(node) && site) replace(node, spellAt(site, node, companions));
    else if (isReference(node)) draft.in(node).imports.use(node.text, isTypeUse(node) ? 'type' : 'value');
    for (const comment of isJavaScript(node) ? jsDocOf(node) : []) {
      walk(comment, (it) => isReference(it) && draft.in(it).imports.use(it.text, 'type'));
    }
    return replacement === undefined;
  };
  for (const node of nodes) walk(node, visit);
  const span = options.span ?? { pos: first.getStart(), end: nodes.at(-1)?.end ?? first.end };
  return lift(first.getSourceFile(), span, edits);
}

/** Some code depends on where it stands: on its module and that one's folder, or on not being in strict mode. */
function requireSameMeaning(node: ts.Node, { at, draft }: Site): void {
  const isUndeclared = isReference(node) && !declarationInScope(node);
  const isAboutModule =
    node.kind === ts.SyntaxKind.ImportKeyword ||
    (ts.isMetaProperty(node) && node.keywordToken === ts.SyntaxKind.ImportKeyword) ||
    (isUndeclared && /^(require|module|exports|__dirname|__filename)$/.test(node.text));
  if (isAboutModule && at.getSourceFile() !== node.getSourceFile())
    refuse('needs-caller', 'The code depends on the module that it stands in.', node);
  if (isUndeclared && isJavaScript(node) && isWritten(node))
    refuse(
      'needs-caller',
      `${code(node.text)} is not declared, and code in a class cannot create a global.`,
      node,
    );
  const isMemberWrite =
    (ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node)) && isWritten(node);
  if (isMemberWrite && !isStrict(node) && mayBeFrozen(draft.model, node.expression))
    draft.doubt(
      'needs-caller',
      'This may write to a frozen object, which only throws in strict code, as that of a class is.',
      node,
    );
}

function isStrict(node: ts.Node): boolean {
  const file = node.getSourceFile();
  return (
    !isJavaScript(file) ||
    isEsModule(file) ||
    file.text.includes('use strict') ||
    !!ts.findAncestor(node, ts.isClassLike)
  );
}

function mayBeFrozen(model: Model, object: ts.Node): boolean {
  const origins = reachable([object], (it) => originsOf(model, it).sources);
  return [...origins].some(
    (it) =>
      ts.isCallExpression(it) && /freeze|seal|preventExtensions/i.test(lastName(it.expression)?.text ?? ''),
  );
}

function spellAt(
  { draft, at, spellings }: Site,
  reference: ts.Identifier,
  companions: readonly ts.Node[],
): string {
  const isIntrinsicTag = /^[a-z]/.test(reference.text) && 'tagName' in reference.parent;
  if (isIntrinsicTag || ts.isConstTypeReference(reference.parent) || reference.text === 'undefined')
    return reference.text;
  if (ts.isImportTypeNode(reference.parent) || ts.isTypePredicateNode(reference.parent))
    return reference.text;
  const declaration = localSymbolAt(draft.model, reference)?.declarations?.[0];
  if (declaration && isWithin(companions, declaration)) return reference.text;
  return (declaration && spellings?.get(declaration)) ?? carryReference(draft, reference, at);
}
