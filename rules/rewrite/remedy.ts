import type { Edit } from "./edit.js";
import type { NameOf } from "./print-key.js";

/** One way to mend a slip. */
export interface Remedy {
  /** What it does, as an editor lists it. */
  title: string;
  edits: (nameOf: NameOf) => Edit[];
  /** Why the author may have meant something else. With a doubt it is only a choice in the editor. */
  doubt?: string | undefined;
}

export function needsRuntime({ edits }: Remedy): boolean {
  let isNeeded = false;
  edits((name) => ((isNeeded = true), name));
  return isNeeded;
}
