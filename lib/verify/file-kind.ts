import { isBuiltin } from 'node:module';
import path from 'node:path';
import { refuse } from '../edit/refusal.js';
import { specifiersLoadedBy } from '../model/loading/loads.js';
import type { Model } from '../model/model.js';
import { fileImportedBy } from '../model/names/modules.js';
import { savedNameOf } from '../repository/components/component-names.js';
import { packageNameIn } from '../repository/package-json.js';
import { isRelative } from '../repository/paths.js';
import { SCRIPT_NAME } from '../repository/source.js';
import { isEsModule } from '../syntax/scopes.js';
import { findAll, isJavaScript } from '../syntax/walk.js';
import ts from '../typescript.js';
import { code } from '../words.js';
import { type Trial, versionsIn } from './trial.js';

// The compiler reads more than the tools that run a file do: JSX in `.js`, `import` in CommonJS, `./a.js` for `a.jsx`.

export function requireSameKindOfFile(trial: Trial): void {
  for (const { before, after } of versionsIn(trial)) {
    const name = code(path.basename(savedNameOf(after.fileName)));
    const [jsx] = after.fileName.endsWith('x') || (before && jsxIn(before).length > 0) ? [] : jsxIn(after);
    if (jsx) refuse('wrong-syntax', `${name} would hold JSX, and has none so far.`, jsx);
    if (before && isEsModule(before) !== isEsModule(after)) {
      refuse(
        'wrong-syntax',
        `${name} would ${isEsModule(after) ? 'become' : 'no longer be'} an ES module.`,
        before,
      );
    }
    const known = before ? specifiersLoadedBy(before).map(({ text }) => text) : [];
    const lost = specifiersLoadedBy(after).find(
      (it) => !known.includes(it.text) && !resolves(trial.after, it),
    );
    if (lost) refuse('wrong-syntax', `${name} could not import ${code(lost.text)} when it runs.`, lost);
  }
}

function jsxIn(file: ts.SourceFile): ts.Node[] {
  return findAll(file, (node) => ts.isJsxOpeningLikeElement(node) || ts.isJsxFragment(node));
}

/** A package is trusted, since the specifier is copied from a file that imports it already. */
function resolves(model: Model, specifier: ts.StringLiteralLike): boolean {
  if (packageNameIn(specifier.text) !== undefined || isBuiltin(specifier.text)) return true;
  const target = fileImportedBy(model, specifier);
  const from = specifier.getSourceFile().fileName;
  if (!target)
    return (
      isRelative(specifier.text) &&
      model.repository.disk.kindOf(path.posix.join(from, '..', specifier.text)) === 'file'
    );
  const written = SCRIPT_NAME.exec(specifier.text)?.[0];
  return !isJavaScript(target) || written === undefined || target.fileName.endsWith(written);
}
