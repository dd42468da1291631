// What a traced process leaves on disk for the command to read.

/** The environment variable that names the folder of the journals. */
export const FOLDER_VARIABLE = "PY2SORT_TRACE_FOLDER";
/** Each traced process makes sure that this file is in that folder. */
export const STARTED_FILE = "started";

/** `line` and `column` count from 1. `file` is a path, a URL, or the name of a script that has neither. */
export interface Place {
  file: string;
  line: number;
  column: number;
}

/** What was seen in one sort. Its `values` are the program's own at first, and text by the time it is kept. */
export type Sighting<Value = string> = { values: Value[] } &
  /** `values` are the pair that was being compared, or else the argument or the array that is the cause. */
  (
    | {
        problem: "throws";
        cause: "pair" | "untried pair" | "argument" | "read-only" | "other";
        error: string;
      }
    | {
        problem: "antisymmetric" | "transitive" | "missing-tie";
        /** The comparator's answers for (x, y) and (y, x); or for (x, y), (y, z) and (x, z). */
        signs: number[];
        hasNaN: boolean;
        isOutOfOrder: boolean;
      }
    | { problem: "boolean" }
    | { problem: "nan"; answer: "NaN" | "undefined" | "promise"; comparator: string }
    | { problem: "nan-chain" }
    | { problem: "default-sort"; kind: "number" | "date" | "object" }
    | { problem: "text-order" }
    /** `isIdle` if both keys are missing. */
    | { problem: "missing-key" | "mixed-keys"; isIdle: boolean }
    /** The comparator could not safely be called again, or gave other answers when it was. */
    | { problem: "unchecked" }
  );

/** The list of each problem, from the gravest problem down. Only `findings` fail a run. */
export const LISTS = {
  throws: "findings",
  boolean: "findings",
  transitive: "findings",
  antisymmetric: "findings",
  "default-sort": "findings",
  nan: "findings",
  "nan-chain": "findings",
  "missing-tie": "missingTies",
  "missing-key": "mixedKeys",
  "mixed-keys": "mixedKeys",
  "text-order": "hints",
  unchecked: "unchecked",
} as const satisfies Record<Sighting["problem"], string>;

export type List = (typeof LISTS)[Sighting["problem"]];

export type Entry =
  /** `places` are where the call is in the source, and then in the code that ran. */
  | { places: Place[]; sighting: Sighting }
  /** The text of a comparator that has met an infinite key, which explains a NaN from it in any process. */
  | { infinite: string };

export interface Tally {
  count: number;
  /** Whether some sorts went by uncounted. */
  sampled: boolean;
}

const DIGITS = 15;

/** The start of a journal's line. It has a fixed width, so that it can be written over in place. */
export const formatTally = ({ count, sampled }: Tally): string =>
  `${count}`.padStart(DIGITS) + (sampled ? "+" : " ");

/** Nothing for a line that is empty, or was cut short by a kill or a full disk. */
export function parseLine(line: string): (Entry & Tally) | undefined {
  try {
    const entry = JSON.parse(line.slice(DIGITS + 1)) as Entry;
    return { ...entry, count: Number(line.slice(0, DIGITS)), sampled: line[DIGITS] === "+" };
  } catch {
    return undefined;
  }
}
