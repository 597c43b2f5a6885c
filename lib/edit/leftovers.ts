import { optionsOf } from '../model/model.js';
import { occurrencesOf } from '../model/names/symbols.js';
import { isComponent } from '../repository/components/component.js';
import { commentsAbove, commentsInside, spanOf } from '../syntax/comments.js';
import { classesIn } from '../syntax/inventory.js';
import { isDecorated, isPrivate, modifierOf } from '../syntax/members.js';
import { occurrencesIn, wordPositions } from '../syntax/occurrences.js';
import { isEsModule } from '../syntax/scopes.js';
import { contains } from '../syntax/walk.js';
import ts from '../typescript.js';
import { code } from '../words.js';
import type { Draft } from './draft.js';
import type { FileDraft } from './file-draft.js';

interface Helper {
  /** The statement or the member. */
  readonly node: ts.Node;
  readonly name: ts.MemberName;
}

/** Deletes the helpers of a file that only removed code used, such as the function that built a stub's error. */
export function deleteLeftovers(draft: Draft, target: FileDraft): void {
  const { file } = target;
  if (isComponent(file)) return;
  const { edits } = target;
  const isRemoved = target.removals();
  const written = edits.map(({ text }) => text).join('\n');
  const isLeftOver = ({ node, name }: Helper): boolean => {
    if (edits.some(({ pos, end }) => end > node.getStart() && pos < node.end)) return false;
    const uses = occurrencesIn(file, name.text).filter((it) => !contains(node, it));
    return (
      uses.length > 0 &&
      uses.every(isRemoved) &&
      wordPositions(written, name.text).length === 0 &&
      commentsAbove(node).length + commentsInside(node).length === 0
    );
  };
  const statements = topLevelHelpersIn(file).filter(isLeftOver);
  for (const { node } of statements) target.delete(spanOf(node));
  // A member can be seen at run time, so it goes only where the compiler would reject it as unused.
  const members = (optionsOf(draft.model, file).noUnusedLocals ? privateMembersIn(file) : [])
    .filter(isLeftOver)
    .filter(({ name }) => occurrencesOf(draft.model, name.text).every((it) => it.getSourceFile() === file));
  for (const { node, name } of members) {
    target.deleteMember(node);
    draft.isInvisible = false;
    draft.notes.push(`The private ${code(name.text)} had no other use, and goes too.`);
  }
  if (statements.length + members.length > 0) deleteLeftovers(draft, target);
}

function topLevelHelpersIn(file: ts.SourceFile): Helper[] {
  return (isEsModule(file) ? file.statements : ([] as readonly ts.Statement[])).flatMap((node) => {
    if (modifierOf(node, ts.SyntaxKind.ExportKeyword)) return [];
    if (ts.isFunctionDeclaration(node)) return node.name ? { node, name: node.name } : [];
    const [first, ...others] = ts.isVariableStatement(node) ? node.declarationList.declarations : [];
    return first && others.length === 0 && ts.isIdentifier(first.name) && isIdle(first)
      ? { node, name: first.name }
      : [];
  });
}

function privateMembersIn(file: ts.SourceFile): Helper[] {
  return classesIn(file)
    .filter((it) => !isDecorated(it))
    .flatMap(({ members }) => members.filter((it) => isPrivate(it) && !isDecorated(it)))
    .flatMap((node) =>
      (ts.isMethodDeclaration(node) || (ts.isPropertyDeclaration(node) && isIdle(node))) &&
      ts.isMemberName(node.name)
        ? { node, name: node.name }
        : [],
    );
}

function isIdle({ initializer }: ts.VariableDeclaration | ts.PropertyDeclaration): boolean {
  return initializer !== undefined && (ts.isFunctionLike(initializer) || ts.isLiteralExpression(initializer));
}
