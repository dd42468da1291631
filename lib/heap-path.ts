// Finding where an item goes in a heap is apart from moving it there, so that a comparison that throws loses no item.

/** The positions from `root` down to where `key` belongs: follows the smaller child to a leaf, then backs up. */
export function pathDown<Key>(
  keyAt: (position: number) => Key,
  precedes: (a: Key, b: Key) => boolean,
  size: number,
  root: number,
  key: Key,
): number[] {
  const path = [root];
  const keys = [key];
  for (let child = 2 * root + 1; child < size; child = 2 * child + 1) {
    let smaller = keyAt(child);
    if (child + 1 < size) {
      const right = keyAt(child + 1);
      if (!precedes(smaller, right)) [child, smaller] = [child + 1, right];
    }
    path.push(child);
    keys.push(smaller);
  }
  while (path.length > 1 && precedes(key, keys[path.length - 1])) path.pop();
  return path;
}

/** Moves each item on `path` one step towards its start, and puts `item` at its end. */
export function shiftAlong<T>(heap: T[], path: number[], item: T): void {
  path.forEach((position, step) => (heap[position] = step + 1 < path.length ? heap[path[step + 1]] : item));
}

/** Sinks the entry at `root`, in a heap whose entries are their own keys. */
export function siftDown<T>(heap: T[], root: number, precedes: (a: T, b: T) => boolean): void {
  const path = pathDown((position) => heap[position], precedes, heap.length, root, heap[root]);
  shiftAlong(heap, path, heap[root]);
}

export function arrange<T>(heap: T[], precedes: (a: T, b: T) => boolean): void {
  for (let root = (heap.length >> 1) - 1; root >= 0; root--) siftDown(heap, root, precedes);
}
