// These two are on every hot path, and are written out because a lookup that meets only one sort of map is far faster.

/** Computes a value once for each object, and lets go of it with the object. */
export function cached<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const values = new WeakMap<Key, Value>();
  return (key) => {
    let value = values.get(key);
    if (value === undefined && !values.has(key)) values.set(key, (value = compute(key)));
    return value as Value;
  };
}

/** Like `cached`, for a question with a second argument. */
export function cachedWithin<Owner extends object, Key, Value>(
  compute: (owner: Owner, key: Key) => Value,
): (owner: Owner, key: Key) => Value {
  const valuesOf = cached<Owner, Map<Key, Value>>(() => new Map());
  return (owner, key) => {
    const values = valuesOf(owner);
    let value = values.get(key);
    if (value === undefined && !values.has(key)) values.set(key, (value = compute(owner, key)));
    return value as Value;
  };
}

interface Store<Key, Value> {
  has(key: Key): boolean;
  get(key: Key): Value | undefined;
  set(key: Key, value: Value): unknown;
}

export function remember<Key, Value>(
  store: Store<Key, Value>,
  key: Key,
  compute: (key: Key) => Value,
): Value {
  const known = store.get(key);
  if (known !== undefined || store.has(key)) return known as Value;
  const value = compute(key);
  store.set(key, value);
  return value;
}
