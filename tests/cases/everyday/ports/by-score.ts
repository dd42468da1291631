import type { Row } from "./types.js";

export const run = (xs: Row[]) => xs.sort((a, b) => byTeam(a, b) || b.score - a.score);
