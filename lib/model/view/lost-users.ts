import { cachedWithin } from '../../cache.js';
import { notify } from '../../repository/notices.js';
import { isTest } from '../../repository/repository.js';
import { lostImportsOf } from '../../repository/resolution.js';
import { filesSetAsideIn } from '../../repository/trees/stand-ins.js';
import { occurrencesIn } from '../../syntax/occurrences.js';
import { declarationInScope } from '../../syntax/scopes.js';
import ts from '../../typescript.js';
import { code } from '../../words.js';
import type { Model } from '../model.js';
import { sourcesOutside, syntaxOf } from './beyond-view.js';

/**
 * Whether a file that we cannot connect to the rest may use a name: it takes the name from a module that does not resolve,
 * or it is too deep to read.
 */
export const hasLostUsers = cachedWithin((model: Model, name: string): boolean => {
  const { repository, index } = model;
  if (filesSetAsideIn(model.program).some(({ fileName }) => index.mentions(fileName, name))) return true;
  // Exploring them finds their lost imports too.
  sourcesOutside(model);
  for (const [from, specifiers] of lostImportsOf(repository)) {
    // The text alone would also find the imports in a comment or a template.
    const file = !isTest(repository, from) && index.mentions(from, name) ? syntaxOf(model, from) : undefined;
    const lost = (file ? occurrencesIn(file, name) : [])
      .flatMap((it) => specifierBehind(it) ?? [])
      .find((it) => specifiers.has(it) && index.targetOf(it, from, model.config) === undefined);
    if (lost === undefined) continue;
    notify(
      `import ${repository.root}`,
      (shown) =>
        `${shown(from)} takes ${code(name)} from ${code(lost)}, which does not resolve. Where that is so, the rules cannot know all of a class's subclasses, and report less.`,
    );
    return true;
  }
  return false;
});

/** The module that a name is taken from: in an import, an export or a `require`, or as a member of what they bind. */
function specifierBehind(name: ts.Node): string | undefined {
  const { parent } = name;
  const owner = ts.isPropertyAccessExpression(parent)
    ? parent.expression
    : ts.isQualifiedName(parent)
      ? parent.left
      : undefined;
  const binding = owner && ts.isIdentifier(owner) ? declarationInScope(owner) : parent;
  for (let node = binding; node && !ts.isBlock(node); node = node.parent) {
    if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) return textOf(node.moduleSpecifier);
    if (ts.isVariableDeclaration(node)) {
      const { initializer } = node;
      return initializer && ts.isCallExpression(initializer) ? textOf(initializer.arguments[0]) : undefined;
    }
  }
  return undefined;
}

function textOf(node: ts.Node | undefined): string | undefined {
  return node && ts.isStringLiteralLike(node) ? node.text : undefined;
}
