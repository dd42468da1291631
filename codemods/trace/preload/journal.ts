// Each thread has a file with a line for each entry. It is written at once, since a worker may be killed at any time.
import { Buffer } from "node:buffer";
import fs from "node:fs";
import { stringify } from "../checks/built-ins.js";
import { formatTally, STARTED_FILE, type Entry, type Tally } from "../sighting.js";

// Taken before the program starts, since its tests may mock them.
const { closeSync, openSync, writeSync } = fs;
const MAX_LINES = 5000;

export interface Line extends Tally {
  /** Where it starts in the file. */
  offset: number;
}

let path: string;
let descriptor: number | undefined;
let lines = 0;
let size = 0;
/** Lines that are not on disk as they should be, each with the text to write after its tally. */
const unsaved = new Map<Line, string>();
let isRetryingAtExit = false;

/** False if the trace is over, or this process may not write. */
export function openJournal(folder: string): boolean {
  // Threads share a process id, but start at different nanoseconds.
  path = `${folder}/${process.pid}-${process.hrtime.bigint()}`;
  try {
    closeSync(openSync(`${folder}/${STARTED_FILE}`, "a"));
    return true;
  } catch {
    return false;
  }
}

export const isJournalFull = (): boolean => lines >= MAX_LINES;

export function addLine(entry: Entry, sampled: boolean): Line {
  const line = { count: 1, sampled, offset: size };
  const text = `${stringify(entry)}\n`;
  lines++;
  size += Buffer.byteLength(formatTally(line) + text);
  unsaved.set(line, text);
  save();
  return line;
}

export function saveTally(line: Line): void {
  if (!unsaved.has(line)) unsaved.set(line, "");
  save();
}

function save(): void {
  try {
    descriptor ??= openSync(path, "wx");
    for (const [line, text] of unsaved) {
      writeSync(descriptor, formatTally(line) + text, line.offset);
      unsaved.delete(line);
    }
  } catch {
    // A test may have replaced the file system below `node:fs` for a while, as mock-fs does.
    if (!isRetryingAtExit) process.once("exit", save);
    isRetryingAtExit = true;
  }
}
