import { cached } from '../../cache.js';
import type ts from '../../typescript.js';
import { filesOf, type Model } from '../model.js';

interface Gathering<Item> {
  readonly files: readonly ts.SourceFile[];
  /** By the position of their file. Most files have none. */
  readonly itemsAt: ReadonlyMap<number, readonly Item[]>;
  readonly items: readonly Item[];
}

/**
 * Collects what the syntax of each of the project's own files says. After a keystroke only a file with a new tree is read
 * again. If that changes nothing, the answer is the very same list, so whatever is cached on it is kept too.
 */
export function gathered<Item>(
  itemsIn: (file: ts.SourceFile, word: string) => readonly Item[],
): (model: Model, word?: string) => readonly Item[] {
  // The views of one project hand their roots on, and what is kept goes with the last of them.
  const keptFor = cached<Model['roots'], Map<string, Gathering<Item>>>(() => new Map());
  return (model, word = '') => {
    const files = filesOf(model, 'own');
    const kept = keptFor(model.roots);
    const last = kept.get(word);
    if (last?.files === files) return last.items;

    const itemsAt = new Map<number, readonly Item[]>();
    const items: Item[] = [];
    files.forEach((file, at) => {
      const found = last?.files[at] === file ? last.itemsAt.get(at) : itemsIn(file, word);
      if (!found?.length) return;
      itemsAt.set(at, found);
      for (const item of found) items.push(item);
    });
    const isSame = last?.items.length === items.length && last.items.every((it, at) => it === items[at]);
    const next = { files, itemsAt, items: isSame ? last.items : items };
    kept.set(word, next);
    return next.items;
  };
}
