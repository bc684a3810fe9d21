/** @internal Calls `make` on first use and keeps the result. A call that throws is tried again. */
export function once<T extends NonNullable<unknown>>(make: () => T): () => T {
  let result: T | undefined;
  return () => {
    result ??= make();
    return result;
  };
}

/** @internal The same for each object that it is given. A result is kept as long as its object lives. */
export function oncePer<K extends object, T>(make: (key: K) => T): (key: K) => T {
  const results = new WeakMap<K, T>();
  return (key) => {
    let result = results.get(key);
    if (result === undefined && !results.has(key)) {
      result = make(key);
      results.set(key, result);
    }
    return result as T;
  };
}
