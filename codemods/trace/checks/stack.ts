import type { Place } from "../sighting.js";

/** How to find a call on the stack. */
export interface Origin {
  /** The function that the program called, which must still be running. */
  entry: (...args: never[]) => unknown;
  /** The `Error` of the program's realm, where a test runner hooks in its source maps. */
  Error: ErrorConstructor;
}

/** The frame at which a sort is reported. */
export interface Call {
  /** In the code that runs. */
  place: Place;
  /** The whole stack as the program would print it, and the index of this frame among its `framesIn`. */
  stack: () => string;
  index: number;
}

/** Enough to get past a built-in, such as `map`, that called the sort. */
export const SHALLOW = 3;
/** Enough to get out of a library. */
export const DEEP = 60;

/** Empty if the program's `prepareStackTrace` throws, or gives no text. */
export function stackOf({ entry, Error }: Origin, depth: number): string {
  const limit = Error.stackTraceLimit;
  try {
    Reflect.set(Error, "stackTraceLimit", depth);
    const holder = new Error();
    Error.captureStackTrace(holder, entry);
    return typeof holder.stack === "string" ? holder.stack : "";
  } catch {
    return "";
  } finally {
    Reflect.set(Error, "stackTraceLimit", limit);
  }
}

/** V8 writes `at name (place)` or `at place`, and other engines `name@place`. A built-in has no place. */
export function framesIn(stack: string): Place[] {
  return stack.split("\n").flatMap((line) => {
    const frame = /^\s+at .*? \((.+)\)$|^\s+at (?:async )?(.+)|^[^@]*@(.+)/.exec(line);
    return placeIn(frame?.[1] ?? frame?.[2] ?? frame?.[3] ?? "") ?? [];
  });
}

/** Generated code belongs to whatever generated it. */
export function placeIn(text: string): Place | undefined {
  const outermost = /^(?:eval at [^(]*\()+(.+?:\d+:\d+)\)/.exec(text)?.[1] ?? text;
  const [, file, line, column] = /^(.+):(\d+):(\d+)$/.exec(outermost) ?? [];
  return file ? { file, line: Number(line), column: Number(column) } : undefined;
}
