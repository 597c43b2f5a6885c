import { isBuiltin } from 'node:module';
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
import { findAll } from '../../syntax/walk.js';

/** A file that we cannot connect to the rest, and that may use a name. */
export interface LostUser {
  readonly fileName: string;
  /** The module that it takes the name from, which does not resolve. Missing if the file is too deep to read. */
  readonly specifier?: string;
  /** The places where it spells the name. */
  readonly uses: readonly ts.Node[];
}

export const lostUsersOf = cachedWithin((model: Model, name: string): LostUser[] => {
  const { repository, index } = model;
  const found: LostUser[] = filesSetAsideIn(model.program)
    .filter(({ fileName }) => index.mentions(fileName, name))
    .map(({ fileName }) => ({ fileName, uses: [] }));
  // Exploring them finds their lost imports too.
  sourcesOutside(model);
  for (const [from, specifiers] of lostImportsOf(repository)) {
    // The text alone would also find the imports in a comment or a template.
    const file = !isTest(repository, from) && index.mentions(from, name) ? syntaxOf(model, from) : undefined;
    const uses = file ? occurrencesIn(file, name) : [];
    const specifier = uses
      .flatMap((it) => specifierBehind(it) ?? [])
      .find((it) => specifiers.has(it) && index.targetOf(it, from, model.config) === undefined);
    if (specifier === undefined) continue;
    notify(
      `import ${repository.root}`,
      (shown) =>
        `${shown(from)} takes ${code(name)} from ${code(specifier)}, which does not resolve. Where that is so, the rules cannot know all of a class's subclasses, and report less.`,
    );
    found.push({ fileName: from, specifier, uses });
  }
  return found;
});

/** The module that a name in an expression or a type comes from, if that does not resolve. */
export function lostModuleBehind({ index, config }: Model, name: ts.Node): string | undefined {
  const [root] = findAll(name, ts.isIdentifier);
  const binding = root && declarationInScope(root);
  const specifier = binding?.name && specifierBehind(binding.name);
  const { fileName } = name.getSourceFile();
  const isLost =
    specifier !== undefined && !isBuiltin(specifier) && !index.targetOf(specifier, fileName, config);
  return isLost ? specifier : undefined;
}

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
