import { only } from '../../../collections.js';
import { braced, indented, lift, lines, render } from '../../../edit/code.js';
import { copy } from '../../../edit/copy.js';
import type { Draft } from '../../../edit/draft.js';
import { freshName, isUsedIn, pascalCase } from '../../../edit/fresh-names.js';
import { nameOfSymbol } from '../../../edit/references.js';
import { refuse } from '../../../edit/refusal.js';
import { indentationAt } from '../../../edit/text-edits.js';
import { onlyThrows } from '../../../model/calls/throwing.js';
import { classNamed } from '../../../model/family/kinds.js';
import { filesBeside, type Model } from '../../../model/model.js';
import { symbolAt } from '../../../model/names/symbols.js';
import { codeOf } from '../../../smells/ladder/branch-code.js';
import { commentsInside, endWithComments, spanOf } from '../../../syntax/comments.js';
import { enclosingFunction, exits, statementsAfter } from '../../../syntax/control-flow.js';
import { isExported } from '../../../syntax/exports.js';
import { effectsIn, isWritten, lastName, mentionsOf } from '../../../syntax/expressions.js';
import { isOmittable } from '../../../syntax/members.js';
import type { Ladder } from '../../../syntax/read-ladders.js';
import ts from '../../../typescript.js';
import { code } from '../../../words.js';
import { linksOf, isComputed, isSteady } from '../dispatch/stability.js';

const STARTS_A_DECLARATION = /^(type|module|namespace|declare|abstract|using|global|async)$/;

export interface End {
  /** The types that may still reach the end of the ladder. */
  readonly left: readonly string[];
  /** The subject's old type, for a fallback that would otherwise see `never`. */
  readonly wideType: () => string;
  /** Whether every value that gets to the ladder is known to be of the union. */
  readonly isClosed: boolean;
}

/** Ends a ladder in a statement that compiles only while no other class gets there. The fallback stays. */
export function writeCheck(draft: Draft, ladder: Ladder, end: End): void {
  const { chains, branches, first } = ladder;
  const { node, otherwise } = chains.at(-1) ?? branches[0].chain;
  const target = draft.in(node);
  const { semi } = target.style;
  const allLeave = branches.every(({ body }) => exits(codeOf(body)));
  const fallback = otherwise ? codeOf(otherwise) : allLeave ? statementsAfter(node) : [];
  const subject = copy(draft, [first.subject], undefined);
  if (end.left.length === 0 && end.isClosed && callHelper(draft, fallback, subject)) return;

  const getter = linksOf(first.subject).find((it) => isComputed(draft.model, it));
  if (getter)
    draft.doubt(
      'unstable-subject',
      `${code(getter.getText())} is a getter, which the check would run once more.`,
      getter,
    );
  const claim = `${subject} satisfies ${end.left.join(' | ') || 'never'}`;
  let check = (STARTS_A_DECLARATION.test(subject) ? `void (${claim})` : claim) + semi;
  const hasNoClass = end.left.every((it) => it === 'null' || it === 'undefined');
  const mentions = hasNoClass ? mentionsOf(first.path, fallback) : [];
  if (mentions.length > 0) {
    requireSameValue(draft, first.subject, fallback, mentions);
    const wish = `other${pascalCase(lastName(first.subject)?.text ?? 'value')}`;
    const name = freshName([wish], (it) => isUsedIn(enclosingFunction(node) ?? target.file, it));
    check = `const ${name}: ${end.wideType()} = ${claim}${semi}`;
    for (const it of mentions)
      target.replace(it, ts.isShorthandPropertyAssignment(it.parent) ? `${it.getText()}: ${name}` : name);
  }
  putAtEnd(draft, node, otherwise, allLeave, check);
}

/** The constant is set before the fallback runs, so the subject must not change on the way to a use. */
function requireSameValue(
  { model }: Draft,
  subject: ts.Expression,
  fallback: readonly ts.Node[],
  mentions: readonly ts.Node[],
): void {
  const mayDiffer = (use: ts.Node): boolean =>
    isWritten(use) ||
    enclosingFunction(use) !== enclosingFunction(subject) ||
    effectsIn(fallback).some(({ end }) => end <= use.pos);
  const late = isSteady(model, subject) ? undefined : mentions.find(mayDiffer);
  if (late)
    refuse(
      'unstable-subject',
      `${code(subject.getText())} could change before the fallback reads it. Give it a name first.`,
      late,
    );
}

function putAtEnd(
  draft: Draft,
  chain: ts.Node,
  otherwise: ts.Node | undefined,
  allLeave: boolean,
  check: string,
): void {
  const target = draft.in(chain);
  const { text } = target.file;
  const [opening] = otherwise ? codeOf(otherwise) : [];
  if (otherwise && opening && opening !== otherwise) {
    const isOnOneLine = !text.slice(otherwise.getStart(), opening.getStart()).includes('\n');
    target.insert(opening.getStart(), isOnOneLine ? `${check.replace(/;?$/, ';')} ` : `${check}\n`);
  } else if (otherwise && ts.isBlock(otherwise)) {
    const remarks = lift(target.file, { pos: otherwise.getStart() + 1, end: otherwise.end - 1 }).trim();
    target.replace(otherwise, braced(lines(remarks, check)));
  } else if (otherwise && ts.isDefaultClause(otherwise)) {
    target.insert(otherwise.end, `\n${indented(check)}`);
  } else if (otherwise) {
    target.insert(otherwise.getStart(), `{\n${indented(check)}\n\t`);
    target.insert(otherwise.end, '\n}');
  } else {
    addEnd(draft, chain, allLeave, check);
  }
}

/** For a ladder that has no `else`. */
function addEnd(draft: Draft, chain: ts.Node, allLeave: boolean, check: string): void {
  const target = draft.in(chain);
  const append = (pos: number, addition: string): void => {
    const margin = indentationAt(target.file.text, chain.getStart());
    target.edit({ pos, end: pos, text: render(addition, target.style, margin) });
  };
  if (ts.isSwitchStatement(chain)) {
    const last = chain.caseBlock.clauses.at(-1) ?? chain;
    const closing =
      exits(codeOf(last)) || /\bbreak;?\s*\}?$/.test(last.getText()) ? '' : `\n\t\tbreak${target.style.semi}`;
    append(endWithComments(last), `${closing}\n\tdefault:\n\t\t${check}`);
  } else if (allLeave && 'statements' in chain.parent) append(endWithComments(chain), `\n${check}`);
  else if (!chain.getText().endsWith('}')) append(endWithComments(chain), `\nelse ${check}`);
  else append(chain.end, `${/\}\s*\n\s*else\b/.test(chain.getText()) ? '\n' : ' '}else ${braced(check)}`);
}

/** A fallback that only throws a plain error, and that nothing can reach, gives way to the project's own `assertNever`. */
function callHelper(draft: Draft, fallback: readonly ts.Node[], subject: string): boolean {
  const { model } = draft;
  const statement = only(fallback);
  if (!statement || !ts.isThrowStatement(statement) || commentsInside(statement).length > 0) return false;
  const error = statement.expression;
  const isPlain =
    ts.isNewExpression(error) &&
    classNamed(model, error.expression)?.origin === 'built-in' &&
    effectsIn(error.arguments ?? []).length === 0;
  const helper = isPlain ? neverHelperBeside(model, statement)?.name : undefined;
  const symbol = helper && symbolAt(model, helper);
  if (!symbol) return false;
  const target = draft.in(statement);
  const name = nameOfSymbol(draft, symbol, statement, 'value');
  target.replace(spanOf(statement), `${name}(${subject})${target.style.semi}`);
  draft.notes.push(
    `No value in the repository can reach the last \`throw\`, so ${code(name)} takes its place.`,
  );
  return true;
}

/** A function such as `assertNever(value: never): never`. */
function neverHelperBeside(model: Model, at: ts.Node): ts.FunctionDeclaration | undefined {
  const isNever = (type: ts.TypeNode | undefined): boolean => type?.kind === ts.SyntaxKind.NeverKeyword;
  const isHelper = (it: ts.FunctionDeclaration): boolean =>
    isNever(it.type) &&
    isNever(it.parameters[0]?.type) &&
    it.parameters.slice(1).every(isOmittable) &&
    onlyThrows(model, it.body?.statements) &&
    (it.parent === at.getSourceFile() || isExported(it));
  return [at.getSourceFile(), ...filesBeside(model, at)]
    .flatMap(({ statements }) => statements.filter(ts.isFunctionDeclaration))
    .find(isHelper);
}
