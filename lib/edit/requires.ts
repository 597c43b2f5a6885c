import { cached } from '../cache.js';
import { groupBy, only } from '../collections.js';
import { isConst } from '../model/family/kinds.js';
import { isInExport } from '../syntax/exports.js';
import { isReference, isRequireCall, pathOf } from '../syntax/expressions.js';
import { isMember, keyOf } from '../syntax/members.js';
import { occurrencesIn } from '../syntax/occurrences.js';
import { isJavaScript } from '../syntax/walk.js';
import ts from '../typescript.js';
import { quoted } from './code.js';
import type { Style } from './style.js';

// What `import` is to an ES module, for a file that is CommonJS.

/** A name that a top-level `const` takes from `require`. */
export interface RequiredName {
  readonly specifier: string;
  /** The property that is taken, or `*` for all of `module.exports`. */
  readonly imported: string;
  readonly local: string;
  readonly declaration: ts.VariableDeclaration | ts.BindingElement;
  readonly statement: ts.VariableStatement;
  readonly call: ts.CallExpression;
}

export const requiresOf = cached((file: ts.SourceFile): RequiredName[] =>
  (isJavaScript(file) ? file.statements : ([] as readonly ts.Statement[]))
    .filter(ts.isVariableStatement)
    .flatMap((statement) => {
      const declaration = only(statement.declarationList.declarations);
      const value = declaration?.initializer;
      const call = value && ts.isPropertyAccessExpression(value) ? value.expression : value;
      const specifier = call && isRequireCall(call) ? only(call.arguments) : undefined;
      if (!declaration || !isConst(declaration) || !value || !specifier || !ts.isStringLiteralLike(specifier))
        return [];
      const common = { specifier: specifier.text, statement, call: specifier.parent as ts.CallExpression };
      const { name } = declaration;
      if (ts.isIdentifier(name))
        return {
          ...common,
          declaration,
          local: name.text,
          imported: ts.isPropertyAccessExpression(value) ? value.name.text : '*',
        };
      const isSimple = (it: ts.BindingElement): boolean =>
        ts.isIdentifier(it.name) &&
        ts.isIdentifier(it.propertyName ?? it.name) &&
        !it.initializer &&
        !it.dotDotDotToken;
      if (value !== call || !ts.isObjectBindingPattern(name) || !name.elements.every(isSimple)) return [];
      return name.elements.map((it): RequiredName => ({
        ...common,
        declaration: it,
        local: it.name.getText(),
        imported: (it.propertyName ?? it.name).getText(),
      }));
    }),
);

/** The property of `module.exports` that holds a name, or `*` if it is all of that. */
export function commonJsExportOf(file: ts.SourceFile, name: string): string | undefined {
  const { parent } = occurrencesIn(file, name).filter(isReference).find(isInExport) ?? {};
  if (!parent || isMember(parent)) return parent && keyOf(parent);
  const target = ts.isBinaryExpression(parent) ? pathOf(parent.left) : undefined;
  return target === 'module.exports' ? '*' : target?.split('.').at(-1);
}

export function requireCode(
  entries: readonly Pick<RequiredName, 'imported' | 'local'>[],
  specifier: string,
  style: Style,
): string {
  const whole = entries.find(({ imported }) => imported === '*');
  const names = entries.map(({ imported, local }) => (imported === local ? local : `${imported}: ${local}`));
  return `const ${whole?.local ?? `{ ${names.join(', ')} }`} = require(${quoted(specifier, style)})${style.semi}`;
}

/** The statement that takes names from a module, if a new one can join them. */
export function requireHostOf(
  file: ts.SourceFile,
  { specifier, imported }: Taken,
): ts.VariableStatement | undefined {
  const host = requiresOf(file).find(
    (it) => it.specifier === specifier && ts.isBindingElement(it.declaration),
  );
  return imported === '*' ? undefined : host?.statement;
}

type Taken = Pick<RequiredName, 'specifier' | 'imported' | 'local'>;

/** The statements that gain names, or lose some that removed code leaves unused, each with the names that it then has. */
export function changedRequires(
  file: ts.SourceFile,
  isRemoved: (node: ts.Node) => boolean,
  isNeeded: (local: string) => boolean,
  added: readonly Taken[],
): { statement: ts.VariableStatement; call: ts.CallExpression; kept: Taken[] }[] {
  const isKept = ({ local, declaration }: RequiredName): boolean => {
    const uses = occurrencesIn(file, local).filter((it) => it !== declaration.name && isReference(it));
    return uses.length === 0 || !uses.every(isRemoved) || isNeeded(local);
  };
  return [...groupBy(requiresOf(file), ({ statement }) => statement)].flatMap(([statement, names]) => {
    const joining = added.filter((it) => requireHostOf(file, it) === statement);
    const { call } = names[0] as RequiredName;
    return names.every(isKept) && joining.length === 0
      ? []
      : { statement, call, kept: [...names.filter(isKept), ...joining] };
  });
}

/** The first unbroken run of such statements. */
export function leadingRequires(file: ts.SourceFile): ts.Statement[] {
  const isRequire = (statement: ts.Statement): boolean =>
    requiresOf(file).some((it) => it.statement === statement);
  const rest = file.statements.filter(
    (it) => !(ts.isExpressionStatement(it) && ts.isStringLiteral(it.expression)),
  );
  const end = rest.findIndex((it) => !isRequire(it));
  return end < 0 ? rest : rest.slice(0, end);
}
