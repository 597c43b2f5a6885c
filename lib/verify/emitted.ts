import { cachedWithin } from '../cache.js';
import { refuse } from '../edit/refusal.js';
import type { Model } from '../model/model.js';
import { isDeclarationName } from '../repository/projects/projects.js';
import { lastName } from '../syntax/expressions.js';
import { findAll, isJavaScript } from '../syntax/walk.js';
import ts from '../typescript.js';
import { type Trial, versionsIn } from './trial.js';

/** The JavaScript that a file becomes. */
export const emittedCodeOf = cachedWithin((model: Model, file: ts.SourceFile): ts.SourceFile =>
  isJavaScript(file)
    ? file
    : ts.createSourceFile('emitted.jsx', emit(model, file, false) ?? '', ts.ScriptTarget.Latest, true),
);

const declarationsOf = cachedWithin((model: Model, file: ts.SourceFile) =>
  file.isDeclarationFile ? file.text : emit(model, file, true),
);

function emit({ program }: Model, file: ts.SourceFile, isDeclaration: boolean): string | undefined {
  let output: string | undefined;
  program.emit(
    file,
    (name, text) => {
      if (isDeclarationName(name) === isDeclaration) output = text;
    },
    undefined,
    isDeclaration,
  );
  return output;
}

/** The edited files of which others no longer see the same. If the compiler cannot write that down, they may not. */
export function withOtherDeclarations(trial: Trial): string[] {
  return versionsIn(trial).flatMap(({ before, after }) => {
    const declarations = declarationsOf(trial.after, after);
    const isSame =
      !before || (declarations !== undefined && declarations === declarationsOf(trial.before(), before));
    return isSame ? [] : after.fileName;
  });
}

/** Refuses a change to the types that decorators are told of, which an injector builds its arguments from. */
export function requireSameMetadata(trial: Trial): void {
  if (!trial.config?.options.emitDecoratorMetadata) return;
  for (const { before, after } of versionsIn(trial)) {
    if (before && metadataIn(trial.before(), before) !== metadataIn(trial.after, after)) {
      refuse(
        'emit-differs',
        'A decorator would be told of other types than before.',
        findAll(before, ts.isDecorator)[0] ?? before,
      );
    }
  }
}

function metadataIn(model: Model, file: ts.SourceFile): string {
  const calls = findAll(emittedCodeOf(model, file), ts.isCallExpression).filter(
    ({ expression }) => lastName(expression)?.text === '__metadata',
  );
  // The compiler numbers the variables that it makes up.
  return calls
    .map((call) => call.arguments.map((it) => it.getText().replace(/_\d+\b|\b_[a-z]\b/g, '_')))
    .join();
}
