/** What is needed of a `package.json`. A broken one says nothing. */
export interface Manifest {
  readonly name: string | undefined;
  readonly version: string | undefined;
  readonly workspaces: readonly string[];
  /** Whether it is published for others to compile against. `main` shows nothing, since applications have one too. */
  readonly isLibrary: boolean;
  /** The version range of each dependency, of any sort. */
  readonly dependencies: ReadonlyMap<string, unknown>;
}

const DEPENDENCIES = ['dependencies', 'devDependencies', 'peerDependencies', 'optionalDependencies'];

export function readManifest(text: string | undefined): Manifest {
  const json = fieldsOf(parseJson(text ?? '{}'));
  return {
    name: typeof json.name === 'string' ? json.name : undefined,
    version: typeof json.version === 'string' ? json.version : undefined,
    workspaces: stringsIn(fieldsOf(json.workspaces).packages ?? json.workspaces),
    isLibrary: !json.private && !!json.version && !!(json.exports ?? json.types ?? json.typings),
    dependencies: new Map(DEPENDENCIES.flatMap((key) => Object.entries(fieldsOf(json[key])))),
  };
}

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    if (error instanceof SyntaxError) return undefined;
    throw error;
  }
}

export function fieldsOf(value: unknown): Readonly<Record<string, unknown>> {
  return typeof value === 'object' && value !== null ? (value as Record<string, unknown>) : {};
}

export function stringsIn(value: unknown): string[] {
  return Array.isArray(value) ? value.filter((it) => typeof it === 'string') : [];
}

/** `name` or `@scope/name`, if a specifier starts as that of a package does. */
export function packageNameIn(specifier: string): string | undefined {
  return /^(@[\w.-]+\/)?\w[\w.-]*(?=\/|$)/.exec(specifier)?.[0];
}
