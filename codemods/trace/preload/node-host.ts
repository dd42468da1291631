import fs from "node:fs";
import path from "node:path";
import url from "node:url";
import { types } from "node:util";
import type { Host } from "../checks/host.js";
import { isDependency } from "../dependency.js";
import { runningFrames } from "./call-site.js";
import { count } from "./count.js";
import { addLine, isJournalFull } from "./journal.js";

// Taken before the program starts, since its tests may mock any of them.
const { readFileSync } = fs;
const { fileURLToPath } = url;
const { isDate, isPromise, isProxy } = types;
const relative = path.relative.bind(path);

const pathOf = (file: string) => (file.startsWith("file:") ? fileURLToPath(file) : file);
/** The working folder is asked for only if it matters, since it may have been removed. */
const isInDependency = (file: string) => isDependency(file) && isDependency(relative("", pathOf(file)));

export const nodeHost: Host = {
  isDate,
  isPromise,
  isProxy,
  seconds: process.uptime.bind(process),
  callsPerSecond: 0,
  frames: runningFrames,
  // Our own frames are on the stack where one sort runs within another.
  isOwn: (file) => !file.startsWith("node:") && file !== __filename && !isInDependency(file),
  sourceOf(file) {
    try {
      return readFileSync(pathOf(file), "utf8");
    } catch {
      return "";
    }
  },
  noteInfinite(comparator) {
    if (!isJournalFull()) addLine({ infinite: comparator }, false);
  },
  report: count,
};
