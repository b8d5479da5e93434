/** The list that a map holds for a key, begun if there is none. */
export function listIn<Key, Item>(groups: Map<Key, Item[]>, key: Key): Item[] {
  const list = groups.get(key) ?? [];
  if (list.length === 0) groups.set(key, list);
  return list;
}
