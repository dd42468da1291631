import type { Row } from "./types.js";

export const run = (xs: Row[]) => xs.sort((a, b) => a.email!.toLowerCase().localeCompare(b.email!.toLowerCase()));
