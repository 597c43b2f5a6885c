// Judges an edit with the compiler alone, sharing no code with the plugin.
import path from 'node:path';
import ts from 'typescript';

const parsed = new Map();

/** The errors of the project in a folder, with some files' texts replaced. */
export function compilerErrors(root, overlay = {}) {
  const config = ts.getParsedCommandLineOfConfigFile(
    path.join(root, 'tsconfig.json'),
    { noCheck: false },
    {
      ...ts.sys,
      onUnRecoverableConfigFileDiagnostic() {
        throw new Error(`${root} has no readable tsconfig.json`);
      },
    },
  );
  const host = ts.createCompilerHost(config.options);
  host.fileExists = (file) => file in overlay || ts.sys.fileExists(file);
  host.getSourceFile = (file, format) => {
    const text = overlay[file] ?? ts.sys.readFile(file);
    if (text === undefined) return undefined;
    if (parsed.get(file)?.text !== text) parsed.set(file, ts.createSourceFile(file, text, format));
    return parsed.get(file);
  };
  const program = ts.createProgram(config.fileNames, config.options, host);
  return program
    .getSourceFiles()
    .filter(({ fileName }) => !fileName.includes('/node_modules/'))
    .flatMap((file) => [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)])
    .map(
      ({ code, messageText }) =>
        `TS${code} ${ts.flattenDiagnosticMessageText(messageText, '\n').split('\n')[0]}`,
    )
    .map((text) => text.replaceAll(root, ''));
}

/** The items of `after` that `before` does not account for. */
export function surplus(after, before) {
  const left = [...before];
  return after.filter((item) => !left.includes(item) || !left.splice(left.indexOf(item), 1));
}

export function commentsOf(text) {
  const comments = new Set();
  const visit = (node) => {
    const around = [ts.getLeadingCommentRanges(text, node.pos), ts.getTrailingCommentRanges(text, node.end)];
    for (const { pos, end } of around.flatMap((ranges) => ranges ?? [])) comments.add(text.slice(pos, end));
    node
      .getChildren()
      .filter((child) => !ts.isJSDoc(child))
      .forEach(visit);
  };
  visit(ts.createSourceFile('any.ts', text, ts.ScriptTarget.Latest, true));
  return [...comments];
}

/** The words of a doc block, without a list of classes, which `document` adds or brings up to date. */
const proseOf = (doc) =>
  doc
    .replace(/@throws (\{\w+\} )?(Not supported|Supported only) by([\s*,]|and|`\w+`|\(\w+\))+/, '')
    .match(/\w+/g)
    ?.join(' ');

const unindented = (text) => text.replace(/\n\s*/g, '\n');

export function lostComments(before, after) {
  const isExtended = (comment) =>
    comment.startsWith('/**') &&
    after.flatMap(commentsOf).some((it) => it.includes('@throws') && proseOf(it) === proseOf(comment));
  return before
    .flatMap(commentsOf)
    .filter(
      (comment) =>
        !after.some((text) => unindented(text).includes(unindented(comment))) && !isExtended(comment),
    );
}
