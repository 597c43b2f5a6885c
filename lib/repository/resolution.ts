import path from 'node:path';
import { remember } from '../cache.js';
import ts from '../typescript.js';

type Resolver = Required<
  Pick<ts.CompilerHost, 'fileExists' | 'directoryExists' | 'resolveModuleNameLiterals'>
>;

/** Resolves imports as the compiler does, for one build, without asking the disk what the config has already listed. */
export function resolverFor(
  cache: ts.ModuleResolutionCache,
  listed: ReadonlySet<string>,
  unsaved: ReadonlyMap<string, string>,
): Resolver {
  const [files, folders] = [new Map<string, boolean>(), new Map<string, boolean>()];
  return {
    fileExists: (name) =>
      listed.has(name) || unsaved.has(name) || remember(files, name, (it) => ts.sys.fileExists(it)),
    directoryExists: (name) => remember(folders, name, (it) => ts.sys.directoryExists(it)),
    // `this` is the host, whose two checks the compiler wraps so that they see the unbuilt output of referenced projects.
    resolveModuleNameLiterals(this: ts.CompilerHost, literals, from, reference, options, file) {
      return literals.map((literal) => {
        const guess = reference ? undefined : firstChoice(literal.text, from, options);
        if (guess !== undefined && listed.has(guess)) {
          return {
            resolvedModule: {
              resolvedFileName: guess,
              extension: ts.Extension.Ts,
              isExternalLibraryImport: false,
            },
          };
        }
        const mode = ts.getModeForUsageLocation(file, literal, reference?.commandLine.options ?? options);
        return ts.resolveModuleName(literal.text, from, options, this, cache, reference, mode);
      });
    },
  };
}

/** The file that the compiler tries first for a relative import of `./name.js` or `./name`. */
function firstChoice(specifier: string, from: string, options: ts.CompilerOptions): string | undefined {
  const [, stem, extension] = /^(\.\.?\/(?:.*\/)?[\w$-]+)(\.js)?$/.exec(specifier) ?? [];
  const isPlain = stem !== undefined && !options.moduleSuffixes && !from.includes('/node_modules/');
  return isPlain && (extension || options.moduleResolution === ts.ModuleResolutionKind.Bundler)
    ? path.posix.join(from, '..', `${stem}.ts`)
    : undefined;
}
