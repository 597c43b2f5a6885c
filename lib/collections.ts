import { remember } from './cache.js';

export type NonEmpty<Item> = readonly [Item, ...Item[]];

export function isNonEmpty<Item>(items: readonly Item[]): items is NonEmpty<Item> {
  return items.length > 0;
}

export function unique<Item>(items: Iterable<Item>): Item[] {
  return [...new Set(items)];
}

/** The item of a list that has exactly one. */
export function only<Item>(items: readonly Item[] | undefined): Item | undefined {
  return items?.length === 1 ? items[0] : undefined;
}

export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) remember(groups, keyOf(item), (): Item[] => []).push(item);
  return groups;
}

/** The groups of `groupBy` without their keys. */
export function groupsOf<Item>(items: Iterable<Item>, keyOf: (item: Item) => unknown): NonEmpty<Item>[] {
  return [...groupBy(items, keyOf).values()].flatMap((group) => (isNonEmpty(group) ? [group] : []));
}

/** Everything that `next` leads to from the starts, which are included, nearest first. Cycles are safe. */
export function reachable<Item>(starts: Iterable<Item>, next: (item: Item) => Iterable<Item>): Set<Item> {
  const found = new Set(starts);
  for (const item of found) for (const neighbour of next(item)) found.add(neighbour);
  return found;
}

/** The items that overlap a range, from a list of disjoint ranges in order. */
export function overlapping<Item extends { pos: number; end: number }>(
  items: readonly Item[],
  pos: number,
  end: number,
): Item[] {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((items[middle]?.end ?? 0) <= pos) low = middle + 1;
    else high = middle;
  }
  while ((items[high]?.pos ?? end) < end) high++;
  return items.slice(low, high);
}
