import type { Row } from "./types.js";

export const run = (xs: Row[]) => xs.sort((a, b) => b.closedAt!.getTime() - a.closedAt!.getTime());
