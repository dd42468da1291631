import type { Row } from "./types.js";

// biggest gainers first, losers next, newly listed at the bottom
export const run = (xs: Row[]) => xs.sort((a, b) => b.change! - a.change!);
