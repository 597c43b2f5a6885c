export const COMPONENT_EXTENSIONS = ['.vue', '.svelte', '.astro'];

/** The compiler only takes names that it knows. A plain `.ts` would not do: `store.svelte.ts` is a real module. */
export const COMPONENT_SUFFIX = '.scripts-and-markup.ts';

export function isComponentName(savedName: string): boolean {
  return COMPONENT_EXTENSIONS.some((extension) => savedName.endsWith(extension));
}

/** The name under which the compiler has a file. */
export function compiledNameOf(savedName: string): string {
  return isComponentName(savedName) ? savedName + COMPONENT_SUFFIX : savedName;
}

/** The name of a file on disk. */
export function savedNameOf(compiledName: string): string {
  return compiledName.endsWith(COMPONENT_SUFFIX)
    ? compiledName.slice(0, -COMPONENT_SUFFIX.length)
    : compiledName;
}
