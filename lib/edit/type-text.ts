import { only, unique } from '../collections.js';
import type { Kind } from '../model/family/kinds.js';
import { constituents } from '../model/names/symbols.js';
import { isAny, isNever, typeArgumentsOf } from '../model/names/types.js';
import { isIdentifier } from '../syntax/identifiers.js';
import { isJavaScript } from '../syntax/walk.js';
import ts from '../typescript.js';
import { code } from '../words.js';
import { angled, quoted } from './code.js';
import type { Site } from './copy.js';
import { importedSymbolOf } from './new-types.js';
import { nameOfSymbol } from './references.js';
import { refuse } from './refusal.js';

const DEEPEST = 6;
const ABSENT = new Set(['null', 'undefined', 'void']);

export function kindName({ draft, at }: Site, kind: Kind, use: 'type' | 'value' = 'type'): string {
  const name = nameOfSymbol(draft, importedSymbolOf(kind), at, use);
  // A class expression in a constant names a value only.
  return use === 'type' && ts.isClassExpression(kind.node) && !isJavaScript(at)
    ? `InstanceType<typeof ${name}>`
    : name;
}

/** Writes a type that the compiler inferred, importing the names in it. It only writes `any` where the code had it, and not for what does not resolve. */
export function typeCode(site: Site, type: ts.Type, depth = 0): string {
  const { draft, at } = site;
  const { checker } = draft.model;
  const inner = (it: ts.Type): string => typeCode(site, it, depth + 1);
  const operand = (it: ts.Type): string => inner(it).replace(/^.*( \| | & |=>|^readonly ).*$/s, '($&)');
  const named = (symbol: ts.Symbol, typeArguments: readonly ts.Type[] = []): string =>
    nameOfSymbol(draft, symbol, at, 'type') + angled(typeArguments.map(inner));
  const symbol = type.getSymbol();

  if (type === checker.getAnyType()) return 'any';
  if (isAny(type) || depth > DEEPEST) return unwritable(site, type);
  if (type.aliasSymbol) return named(type.aliasSymbol, type.aliasTypeArguments);
  if (type.isStringLiteral() && !symbol) return quoted(type.value, draft.in(at).style);
  if (symbol && symbol.flags & ts.SymbolFlags.Enum) return named(symbol);
  if (symbol && symbol.flags & ts.SymbolFlags.EnumMember && isIdentifier(symbol.name)) {
    return `${inner(checker.getBaseTypeOfLiteralType(type))}.${symbol.name}`;
  }
  if (type.isUnion()) return unionCode(site, type.types, depth);
  if (type.isIntersection()) return type.types.map(operand).join(' & ');
  if (type.flags & ts.TypeFlags.TypeParameter) {
    const declaration = symbol?.declarations?.[0];
    return (
      (declaration && site.spellings?.get(declaration)) ?? (symbol ? named(symbol) : unwritable(site, type))
    );
  }
  if (!(type.flags & ts.TypeFlags.Object)) {
    const text = checker.typeToString(type);
    return /^-?[\w.]+$/.test(text) ? text : unwritable(site, type);
  }
  const typeArguments = typeArgumentsOf(draft.model, type);
  const element = only(typeArguments);
  if (element && checker.isArrayType(type))
    return `${symbol?.name === 'Array' ? '' : 'readonly '}${operand(element)}[]`;
  if (checker.isTupleType(type)) {
    const { target } = type as ts.TupleTypeReference;
    if (target.combinedFlags & ~ts.ElementFlags.Required) return unwritable(site, type);
    return `${target.readonly ? 'readonly ' : ''}[${typeArguments.map(inner).join(', ')}]`;
  }
  const isAnonymous =
    (type as ts.ObjectType).objectFlags & (ts.ObjectFlags.Anonymous | ts.ObjectFlags.Mapped);
  if (!isAnonymous) return symbol ? named(symbol, typeArguments) : unwritable(site, type);
  if (symbol && symbol.flags & ts.SymbolFlags.Class) return `typeof ${named(symbol)}`;
  return anonymousCode(site, type, inner);
}

/** Several types as one union, with `undefined` and `null` last as people write them. */
export function unionCode(site: Site, types: readonly ts.Type[], depth = 0): string {
  const { checker } = site.draft.model;
  const all = unique(types.flatMap((type) => (type.aliasSymbol ? type : constituents(type)))).filter(
    (it) => !isNever(it),
  );
  // The compiler spreads `boolean` and enums into their members.
  const whole = all.map((type) => {
    const base = checker.getBaseTypeOfLiteralType(type);
    const members = constituents(base);
    const isAllThere = (member: ts.Type): boolean =>
      all.some((it) => checker.typeToString(it) === checker.typeToString(member));
    return members.every(isAllThere) ? base : type;
  });
  const parts = unique(whole)
    .map((type) => (type.flags & ts.TypeFlags.Boolean ? 'boolean' : typeCode(site, type, depth + 1)))
    // The compiler's own order depends on which files it happened to check first.
    .sort(
      (a, b) => Number(ABSENT.has(a)) - Number(ABSENT.has(b)) || a.localeCompare(b, 'en', { numeric: true }),
    )
    .map((text, _, { length }) => (length > 1 && text.includes('=>') ? `(${text})` : text));
  return unique(parts).join(' | ') || 'never';
}

function anonymousCode(site: Site, type: ts.Type, inner: (type: ts.Type) => string): string {
  const { checker } = site.draft.model;
  const signatures = type.getCallSignatures();
  const properties = type.getProperties();
  const signature = only(signatures);
  if (signature && !signature.typeParameters && properties.length === 0) {
    const parameters = signature.parameters.map((parameter) => {
      const { dotDotDotToken, questionToken, initializer } = (parameter.valueDeclaration ??
        {}) as Partial<ts.ParameterDeclaration>;
      const name = `${dotDotDotToken ? '...' : ''}${parameter.name}${(questionToken ?? initializer) ? '?' : ''}`;
      return `${name}: ${inner(checker.getTypeOfSymbol(parameter))}`;
    });
    return `(${parameters.join(', ')}) => ${inner(signature.getReturnType())}`;
  }
  const isPlain =
    signatures.length + type.getConstructSignatures().length + checker.getIndexInfosOfType(type).length === 0;
  if (
    !isPlain ||
    properties.length === 0 ||
    !properties.every(({ name }) => isIdentifier(name) && !name.startsWith('__'))
  ) {
    return unwritable(site, type);
  }
  const members = properties.map(
    (it) =>
      `${it.name}${it.flags & ts.SymbolFlags.Optional ? '?' : ''}: ${inner(checker.getTypeOfSymbol(it))}`,
  );
  return `{ ${members.join('; ')} }`;
}

function unwritable({ draft, at }: Site, type: ts.Type): never {
  const text = code(draft.model.checker.typeToString(type));
  return refuse(
    'unnameable',
    `The new code would have to spell out the type ${text}. Annotate it with a named type first.`,
    at,
  );
}
