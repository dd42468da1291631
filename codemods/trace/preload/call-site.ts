import vm from "node:vm";
import { placeIn, type Origin } from "../checks/stack.js";
import type { Place } from "../sighting.js";

const { runInNewContext } = vm;

// A realm of our own gives frames as objects, whatever the program has done to its `Error`.
const FRAME_READER = `
  Error.prepareStackTrace = (_, frames) => frames;
  (entry, depth) => {
    const holder = {};
    Error.stackTraceLimit = depth;
    Error.captureStackTrace(holder, entry);
    return holder.stack;
  };`;

let framesBelow: ((entry: Origin["entry"], depth: number) => NodeJS.CallSite[]) | undefined;

/** Where the calls that led to `entry` are in the code that runs. */
export function runningFrames({ entry }: Origin, depth: number): Place[] {
  framesBelow ??= runInNewContext(FRAME_READER) as NonNullable<typeof framesBelow>;
  return framesBelow(entry, depth).flatMap((frame) => {
    const [file, line] = [frame.getScriptNameOrSourceURL(), frame.getLineNumber()];
    if (line === null) return [];
    return file
      ? { file, line, column: frame.getColumnNumber()! }
      : (placeIn(frame.getEvalOrigin() ?? "") ?? []);
  });
}
