import vm from "node:vm";
import type { Place } from "../sighting.js";

const { runInNewContext } = vm;
/** Enough to get past a built-in, such as `map`, that called the sort. */
const FRAMES = 3;

/** How to find a call on the stack. */
export interface Origin {
  /** The function that the program called, which must still be running. */
  entry: (...args: never[]) => unknown;
  /** The `Error` of the program's realm, where a test runner hooks in its source maps. */
  Error: ErrorConstructor;
}

// A realm of our own gives frames as objects, whatever the program has done to its `Error`.
const FRAME_READER = `
  Error.stackTraceLimit = ${FRAMES};
  Error.prepareStackTrace = (_, frames) => frames;
  (entry) => {
    const holder = {};
    Error.captureStackTrace(holder, entry);
    return holder.stack;
  };`;

let framesBelow: ((entry: Origin["entry"]) => NodeJS.CallSite[]) | undefined;

/** Where the call is in the code that runs. */
export function runningPlace({ entry }: Origin): Place | undefined {
  framesBelow ??= runInNewContext(FRAME_READER) as NonNullable<typeof framesBelow>;
  const frame = framesBelow(entry).find((frame) => frame.getLineNumber() !== null);
  if (!frame) return undefined;
  const file = frame.getScriptNameOrSourceURL();
  if (file) return { file, line: frame.getLineNumber()!, column: frame.getColumnNumber()! };
  // Generated code belongs to whatever generated it.
  return placeIn(frame.getEvalOrigin()?.replace(/^(eval at [^(]*\()+|\)+$/g, "") ?? "");
}

/** Where the program's own stack traces would put the call. */
export function reportedPlace({ entry, Error }: Origin): Place | undefined {
  const limit = Error.stackTraceLimit;
  try {
    Reflect.set(Error, "stackTraceLimit", FRAMES);
    const holder = new Error();
    Error.captureStackTrace(holder, entry);
    const [, frame] = /^\s+at (.+:\d+:\d+\)?)$/m.exec(holder.stack!)!;
    if (frame.includes("(eval at ")) return undefined;
    return placeIn(frame.endsWith(")") ? frame.slice(frame.indexOf(" (") + 2, -1) : frame);
  } catch {
    // The program's `prepareStackTrace` may throw, or give anything at all.
    return undefined;
  } finally {
    Reflect.set(Error, "stackTraceLimit", limit);
  }
}

function placeIn(text: string): Place | undefined {
  const [, file, line, column] = /^(.+):(\d+):(\d+)$/.exec(text) ?? [];
  return file ? { file, line: Number(line), column: Number(column) } : undefined;
}
