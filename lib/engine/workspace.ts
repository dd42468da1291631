import { KEPT_SIZE, MIN_SIZE } from "./thresholds.js";

/** The buffers of one sort. Every pass works on a range of positions and touches nothing of any other. */
export interface Workspace {
  /** By position: the index of the item that stands there. */
  order: Int32Array;
  /** By position: room for the radix sort. */
  spare: Int32Array;
  /** By item index: what the radix sort orders by. */
  codes: Int32Array;
  /** By item index: the key as a number, or a packed piece of a string key. */
  values: Float64Array;
  /** The two halves of each of `values`. */
  words: Int32Array;
}

/** Called with each range of two or more positions whose keys tie. */
export type OnTie = ((start: number, end: number) => void) | undefined;

let kept: Workspace | undefined;

/** A workspace with `count` items in input order. */
export function takeWorkspace(count: number): Workspace {
  let workspace = kept;
  // A key function may itself sort, and must then get a workspace of its own.
  if (workspace && count <= workspace.order.length) kept = undefined;
  else workspace = newWorkspace(Math.max(count, MIN_SIZE));
  const { order } = workspace;
  for (let at = 0; at < count; at++) order[at] = at;
  return workspace;
}

export function releaseWorkspace(workspace: Workspace): void {
  // With no workspace alive, a garbage collection would also discard the code that was optimized for its shape.
  kept = workspace.order.length > KEPT_SIZE ? newWorkspace(MIN_SIZE) : workspace;
}

function newWorkspace(size: number): Workspace {
  const values = new Float64Array(size);
  return {
    order: new Int32Array(size),
    codes: new Int32Array(size),
    spare: new Int32Array(size),
    values,
    words: new Int32Array(values.buffer),
  };
}
